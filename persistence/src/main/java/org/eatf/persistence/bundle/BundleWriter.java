package org.eatf.persistence.bundle;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Link;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.store.Schema;
import org.eatf.persistence.store.Sql;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Checkpoints;
import org.eatf.persistence.verify.Cut;
import org.eatf.persistence.verify.RowCursor;
import org.eatf.persistence.verify.Snapshot;

/**
 * Writes a bundle. For each chain it covers the stretch between two checkpoints: selected records in full, and of the
 * others only the links, so that the chain can be recomputed and nothing selected can be left out unseen.
 */
public final class BundleWriter {

    private record Span(String chain, long first, long last) {}

    private final Snapshot snapshot;
    private final Selection selection;
    private final OutputStream out;
    private final MessageDigest lines = Hash.newDigest();
    private long records;

    public BundleWriter(Snapshot snapshot, Selection selection, OutputStream out) {
        this.snapshot = snapshot;
        this.selection = selection;
        this.out = out;
    }

    /** Returns the number of selected records. It refuses to seal a stretch that does not verify. */
    public long write(SigningKey key, Instant now) throws SQLException, IOException, Breach {
        JsonLine header = JsonLine.of(BundleFormat.HEADER)
                .with("format", BundleFormat.VERSION)
                .with("made_at", now);
        header.id("call_id", selection.callId());
        header.time("since", selection.since());
        header.time("until", selection.until());
        emit(header);
        for (Span span : spans()) {
            Optional<Cut> cut = snapshot.cut(span.chain());
            long purged = snapshot.start(span.chain()).seq();
            if (cut.isPresent() && span.first() <= purged) {
                section(Position.START, cut.get().kept());
            }
            if (span.last() > purged) {
                sectionAround(span);
            }
        }
        Hash digest = Hash.of(lines.digest());
        emit(BundleFormat.seal(digest, key.sign(BundleFormat.sealed(digest))));
        return records;
    }

    private List<Span> spans() throws SQLException {
        StringBuilder query =
                new StringBuilder("SELECT chain, min(seq), max(seq) FROM " + Schema.ALL_RECORDS + " WHERE true");
        List<Object> parameters = new ArrayList<>();
        if (selection.callId() != null) {
            query.append(" AND call_id = ?");
            parameters.add(selection.callId());
        }
        if (selection.since() != null) {
            query.append(" AND at >= ?");
            parameters.add(Sql.timestamp(selection.since()));
        }
        if (selection.until() != null) {
            query.append(" AND at < ?");
            parameters.add(Sql.timestamp(selection.until()));
        }
        return Sql.list(
                snapshot.connection(),
                query + " GROUP BY chain ORDER BY chain",
                row -> new Span(row.getString(1), row.getLong(2), row.getLong(3)),
                parameters.toArray());
    }

    private void sectionAround(Span span) throws SQLException, IOException, Breach {
        Position start = snapshot.start(span.chain());
        try (Checkpoints checkpoints = snapshot.checkpoints(span.chain())) {
            Checkpoint before = checkpoints.skipThrough(span.first() - 1);
            checkpoints.skipThrough(span.last() - 1);
            Checkpoint after = checkpoints.nextThrough(Long.MAX_VALUE);
            if (after == null) {
                throw Breach.of(span.chain(), span.last(), "is covered by no checkpoint");
            }
            section(before != null && before.seq() > start.seq() ? before.position() : start, after);
        }
    }

    private void section(Position start, Checkpoint end) throws SQLException, IOException, Breach {
        String chain = end.chain();
        emit(JsonLine.of(BundleFormat.SECTION)
                .with("chain", chain)
                .with("after", start.seq())
                .with("hash", start.hash()));
        Position position = start;
        try (RowCursor rows = new RowCursor(snapshot.connection(), chain, start.seq(), end.seq())) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                Link link = row.link();
                position = link.after(chain, position);
                if (end.claim() != Checkpoint.Claim.KEPT && !position.hash().equals(row.hash())) {
                    throw Breach.of(row, "does not match its hash, or follows a record that is missing");
                }
                emit(selection.includes(link) ? inFull(row, position) : linkOnly(link));
            }
        }
        if (!position.equals(end.position())) {
            throw Breach.of(chain, start.seq() + 1, end.seq(), "does not match the checkpoint of " + end.at());
        }
        emit(JsonLine.of(BundleFormat.CHECKPOINT).with("text", end.line()));
    }

    private JsonLine inFull(Row row, Position position) {
        records++;
        JsonLine line = JsonLine.of(BundleFormat.RECORD)
                .with("seq", row.seq())
                .with("type", row.entry().type().table())
                .with("node", row.node());
        row.entry().write(line);
        return line.with("hash", position.hash());
    }

    private static JsonLine linkOnly(Link link) {
        JsonLine line = JsonLine.of(BundleFormat.OTHER).with("seq", link.seq()).with("at", link.at());
        line.id("call_id", link.callId());
        return line.with("content", link.content());
    }

    private void emit(JsonLine line) throws IOException {
        byte[] bytes = (line.toJson() + "\n").getBytes(US_ASCII);
        lines.update(bytes);
        out.write(bytes);
    }
}
