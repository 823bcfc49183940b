package org.eatf.persistence.chain;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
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
 * database's end of the chain tells whether that batch was committed. It keeps a copy of what it has stored, and stores
 * that again if the database goes back. For one thread at a time.
 */
public final class Chain {

    private static final System.Logger LOG = System.getLogger(Chain.class.getName());
    private static final String ADMINISTRATION = "admin.";
    private static final Duration DEFAULT_KEEP = Duration.ofHours(1);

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
    private final StoredRows copies;
    private final Notices notices;
    private final Replay replay;
    private final Clock clock;
    private final String prefix;
    private final String node;
    private String name;
    private Mark stored = new Mark(Position.START, Months.KEPT, 0);
    private Mark offered = stored;
    private volatile BiConsumer<Position, List<Row>> onStored = (before, rows) -> {};
    private boolean settled;
    private boolean signed = true;

    /** Where the database ends the chain, while that is before {@link #stored} and what it lacks is stored again. */
    private @Nullable Position behind;

    /** With no {@code keep}, the copies stay for ever. */
    private Chain(AuditFolder folder, Path stateFile, String prefix, String node, @Nullable Duration keep)
            throws IOException {
        folder.create();
        this.clock = Clock.systemUTC();
        this.checkpoints = new CheckpointWriter(folder.checkpoints(), SigningKey.loadOrCreate(folder), clock);
        this.copies =
                new StoredRows(beside(stateFile, ".stored"), keep, folder.root().toFile()::getUsableSpace);
        this.notices = new Notices(beside(stateFile, ".notices"));
        this.replay = new Replay(copies, notices, checkpoints, clock);
        this.state = new StateFile(stateFile);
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
        return ofNode(folder, node, DEFAULT_KEEP);
    }

    /** The same, with stored records kept on the disk for this long, as far as that has room. */
    public static Chain ofNode(AuditFolder folder, String node, Duration keep) throws IOException {
        String label = node.replaceAll("[^A-Za-z0-9-]", "-");
        String prefix = "node." + label.substring(0, Math.min(label.length(), 24)) + ".";
        return new Chain(folder, nodeState(folder), prefix, node, keep);
    }

    /** The chain of holds and purges, which is written without the server and never purged. */
    public static Chain ofAdministration(AuditFolder folder, String node) throws IOException {
        return new Chain(folder, administrationState(folder), ADMINISTRATION, node, null);
    }

    /** The name of the node's chain, unless it has none yet. The node may be running. */
    public static Optional<String> nameOfNode(AuditFolder folder) throws IOException {
        return peek(nodeState(folder)).map(in -> FieldReader.required("chain", in::text));
    }

    /** Whether the chain of holds and purges has something to store again, or to state. It needs no lock. */
    public static boolean isAdministrationBehind(AuditFolder folder, TrailStore store)
            throws StoreException, IOException {
        Optional<BinaryReader> saved = peek(administrationState(folder));
        if (saved.isEmpty()) {
            return false;
        }
        String chain = FieldReader.required("chain", saved.get()::text);
        Position end = Mark.read(saved.get()).position();
        Notices due = new Notices(beside(administrationState(folder), ".notices"));
        return store.end(chain).seq() < end.seq() || !due.after(chain, end).isEmpty();
    }

    /** The chain of reports and exports, with its state in the given folder. It is written without the server, and purged. */
    public static Chain ofLookUps(AuditFolder folder, Path own, String node, Duration keep) throws IOException {
        return new Chain(folder, own.resolve("chain.state"), "lookups.", node, keep);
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

    /** Finds out what the database holds, if a start or a failure has left that open, and stores again what it has lost. */
    public void settle(TrailStore store) throws StoreException, IOException {
        boolean done = false;
        while (!done) {
            done = settleOneBatch(store);
        }
    }

    /** A part of {@link #settle}, which stores one batch again at most. It returns whether that was all. */
    public boolean settleOneBatch(TrailStore store) throws StoreException, IOException {
        if (!settled && behind == null) {
            compare(store.end(name));
        } else if (!signed) {
            sign();
        }
        if (behind != null) {
            storeAgain(store, behind);
            return false;
        }
        settled = true;
        if (!notices.after(name, stored.position()).isEmpty()) {
            append(store, List.of(), stored.frame());
        }
        return true;
    }

    /**
     * Asks whether the database still has all that was stored, which an idle chain would not find out otherwise. If not, the
     * chain needs settling. Copies expire only here, so they outlast an outage that ends in a restore.
     */
    public void check(TrailStore store) throws StoreException {
        Position end = store.end(name);
        settled &= end.equals(stored.position());
        if (settled) {
            copies.expire();
        }
    }

    /** Like {@link #check}, for a chain that is opened anew each time: whether settling would add nothing to the database. */
    public boolean continuesIn(TrailStore store) throws StoreException, IOException {
        Position end = store.end(name);
        boolean continues = (end.equals(stored.position()) || end.equals(offered.position()))
                && notices.after(name, end).isEmpty();
        if (continues) {
            settled = stored.equals(offered);
            copies.expire();
        }
        return continues;
    }

    /** Deletes the oldest copies of stored records if the disk is short of space. Any thread may call. */
    public void freeSpace() {
        copies.freeSpace(0);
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
        copies.add(stored.position(), rows);
        save();
        sign();
        store.append(rows, checkpoints.offer(name, last.position()));
        onStored.accept(stored.position(), rows);
        stored = offered;
        save();
        sign();
        settled = true;
    }

    private void compare(Position end) throws IOException {
        if (end.equals(offered.position())) {
            stored = offered;
        } else if (end.seq() < stored.position().seq()) {
            replay.begin(name, end, stored.position());
        } else if (!end.equals(stored.position())) {
            restart(end);
        }
        offered = stored;
        save();
        sign();
        behind = end.seq() < stored.position().seq() ? end : null;
    }

    private void storeAgain(TrailStore store, Position end) throws StoreException, IOException {
        // After a failure the database must be asked again.
        behind = null;
        try {
            Position reached = replay.step(store, name, end, stored.position());
            behind = reached.seq() < stored.position().seq() ? reached : null;
        } catch (StoreException e) {
            if (!e.isDuplicate()) {
                throw e;
            }
            restart(end);
            offered = stored;
        }
    }

    private List<Row> link(List<? extends Entry> entries) {
        List<Entry> all = new ArrayList<>(entries);
        all.addAll(notices.after(name, stored.position()));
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

    /** The database has records that this node does not know of. Recording goes on, and the old chain stays as it is. */
    private void restart(Position found) {
        String detail = "the database ends chain " + name + " at record " + found.seq() + ", which is not the record "
                + stored.position().seq() + " that this node stored last";
        LOG.log(System.Logger.Level.WARNING, "The audit trail starts a new chain: " + detail);
        name = newName(prefix);
        stored = new Mark(Position.START, Months.KEPT, stored.frame());
        notices.add(name, Position.START, Event.of(clock.instant(), null, Event.CHAIN_RESTARTED, detail));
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

    private static Path nodeState(AuditFolder folder) {
        return folder.journal().resolve("chain.state");
    }

    private static Path administrationState(AuditFolder folder) {
        return folder.root().resolve("admin.state");
    }

    private static Path beside(Path stateFile, String ending) {
        return stateFile.resolveSibling(String.valueOf(stateFile.getFileName()).replace(".state", ending));
    }

    private static Optional<BinaryReader> peek(Path stateFile) throws IOException {
        return Files.exists(stateFile)
                ? Optional.ofNullable(new StateFile(stateFile).content()).map(BinaryReader::new)
                : Optional.empty();
    }

    private static String newName(String prefix) {
        return prefix + HexFormat.of().toHexDigits(new SecureRandom().nextInt());
    }
}
