package org.eatf.persistence.chain;

import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiConsumer;
import org.eatf.persistence.entry.BinaryReader;
import org.eatf.persistence.entry.BinaryWriter;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.FieldReader;
import org.eatf.persistence.files.StateFile;
import org.jspecify.annotations.Nullable;

/**
 * The writing end of a hash chain. It notes each batch on disk before the database sees it, so after any failure the
 * database's end of the chain tells whether that batch was committed. For one thread at a time.
 */
public final class Chain {

    private static final System.Logger LOG = System.getLogger(Chain.class.getName());
    private static final String ADMINISTRATION = "admin.";

    /** A point of the chain, with the number of the last journal frame that it holds. */
    private record Mark(Position position, LocalDate month, long frame) {

        void write(BinaryWriter out) {
            out.number(position.seq());
            out.bytes("hash", position.hash().bytes());
            out.number(month.toEpochDay());
            out.number(frame);
        }

        static Mark read(BinaryReader in) {
            Position position = new Position(in.number(), Hash.of(FieldReader.required("hash", in::bytes)));
            return new Mark(position, LocalDate.ofEpochDay(in.number()), in.number());
        }
    }

    private final StateFile state;
    private final CheckpointWriter checkpoints;
    private final Clock clock;
    private final String prefix;
    private final String node;
    private String name;
    private Mark stored = new Mark(Position.START, Months.KEPT, 0);
    private Mark offered = stored;
    private volatile BiConsumer<Position, List<Row>> onStored = (before, rows) -> {};
    private boolean settled;
    private boolean signed = true;
    private @Nullable Event notice;

    private Chain(AuditFolder folder, Path stateFile, String prefix, String node, Clock clock) throws IOException {
        folder.create();
        this.checkpoints = new CheckpointWriter(folder.checkpoints(), SigningKey.loadOrCreate(folder), clock);
        this.state = new StateFile(stateFile);
        this.clock = clock;
        this.prefix = prefix;
        this.node = node;
        byte[] saved = state.content();
        if (saved == null) {
            name = newName(prefix);
        } else {
            BinaryReader in = new BinaryReader(saved);
            name = FieldReader.required("chain", in::text);
            stored = Mark.read(in);
            offered = Mark.read(in);
        }
    }

    /** The chain of a node's calls. Its state lies with the journal, whose frames it counts. */
    public static Chain ofNode(AuditFolder folder, String node) throws IOException {
        String label = node.replaceAll("[^A-Za-z0-9-]", "-");
        String prefix = "node." + label.substring(0, Math.min(label.length(), 24)) + ".";
        return new Chain(folder, folder.journal().resolve("chain.state"), prefix, node, Clock.systemUTC());
    }

    /** The chain of holds and purges, which is written without the server and never purged. */
    public static Chain ofAdministration(AuditFolder folder, String node) throws IOException {
        return new Chain(folder, folder.root().resolve("admin.state"), ADMINISTRATION, node, Clock.systemUTC());
    }

    public static boolean isAdministration(String chain) {
        return chain.startsWith(ADMINISTRATION);
    }

    /** The listener is told of each new batch once it is committed, and of where the chain stood before. */
    public void onStored(BiConsumer<Position, List<Row>> listener) {
        onStored = listener;
    }

    public String name() {
        return name;
    }

    /** The last journal frame that is known to be in the database. */
    public long storedFrame() {
        return stored.frame();
    }

    /** The last journal frame that may be in the database. */
    public long offeredFrame() {
        return offered.frame();
    }

    /** Any thread may ask. */
    public @Nullable Checkpoint latestCheckpoint() {
        return checkpoints.latest();
    }

    /** Finds out what the database holds, if a start or a failure has left that open. */
    public void settle(TrailStore store) throws StoreException, IOException {
        if (!settled) {
            Position end = store.end(name);
            if (end.equals(offered.position())) {
                stored = offered;
                // The notice goes with a chain's first batch.
                notice = end.seq() > 0 ? null : notice;
            } else if (!end.equals(stored.position())) {
                restart(end);
            }
            offered = stored;
            save();
            sign();
            settled = true;
        } else if (!signed) {
            sign();
        }
    }

    public void append(TrailStore store, List<? extends Entry> entries) throws StoreException, IOException {
        settle(store);
        append(store, entries, stored.frame());
    }

    /** Stores what the journal's frames up to {@code lastFrame} hold. The chain must have been settled. */
    public void append(TrailStore store, List<? extends Entry> entries, long lastFrame)
            throws StoreException, IOException {
        if (!settled) {
            throw new IllegalStateException("an earlier batch is still in doubt");
        }
        List<Row> rows = link(entries);
        if (rows.isEmpty()) {
            stored = new Mark(stored.position(), stored.month(), lastFrame);
            offered = stored;
            save();
            return;
        }
        Row last = rows.get(rows.size() - 1);
        settled = false;
        offered = new Mark(last.position(), last.month(), lastFrame);
        save();
        sign();
        store.append(rows, checkpoints.offer(name, last.position()));
        onStored.accept(stored.position(), rows);
        stored = offered;
        notice = null;
        save();
        sign();
        settled = true;
    }

    private List<Row> link(List<? extends Entry> entries) {
        List<Entry> all = new ArrayList<>(entries);
        if (notice != null) {
            all.add(notice);
        }
        List<Row> rows = new ArrayList<>(all.size());
        Position position = stored.position();
        LocalDate month = stored.month();
        for (Entry entry : all) {
            position = Link.of(position.seq() + 1, node, entry).after(name, position);
            // Months never go back, even if the clock does, so that retention always drops the start of a chain.
            LocalDate monthOfEntry = Months.of(entry.at());
            if (!isAdministration(name) && monthOfEntry.isAfter(month)) {
                month = monthOfEntry;
            }
            rows.add(new Row(name, position.seq(), month, node, entry, position.hash()));
        }
        return rows;
    }

    /** The database or the data directory was restored or replaced. Recording goes on, and the old chain stays as it is. */
    private void restart(Position found) {
        String detail = "the database ends chain " + name + " at record " + found.seq() + ", which is not the record "
                + stored.position().seq() + " that this node stored last";
        LOG.log(System.Logger.Level.WARNING, "The audit trail starts a new chain: " + detail);
        notice = Event.of(clock.instant(), null, Event.CHAIN_RESTARTED, detail);
        name = newName(prefix);
        stored = new Mark(Position.START, Months.KEPT, stored.frame());
    }

    private void save() throws IOException {
        BinaryWriter out = new BinaryWriter();
        out.text("chain", name);
        stored.write(out);
        offered.write(out);
        state.save(out.toBytes());
    }

    /** A failure is not passed on: on a full disk it is storing that frees space. */
    private void sign() {
        try {
            checkpoints.write(name, stored.position(), offered.position());
            signed = true;
        } catch (IOException e) {
            if (signed) {
                LOG.log(System.Logger.Level.WARNING, "Cannot write an audit checkpoint, will try again: " + e);
            }
            signed = false;
        }
    }

    private static String newName(String prefix) {
        return prefix + HexFormat.of().toHexDigits(new SecureRandom().nextInt());
    }
}
