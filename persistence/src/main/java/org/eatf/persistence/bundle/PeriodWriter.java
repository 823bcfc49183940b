package org.eatf.persistence.bundle;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eatf.persistence.chain.Link;
import org.eatf.persistence.internal.index.Stretch;
import org.eatf.persistence.internal.index.Stretches;
import org.eatf.persistence.store.Schema;
import org.eatf.persistence.store.Sql;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Cut;
import org.eatf.persistence.verify.Snapshot;

/**
 * Writes a period as sections. A section is a whole stretch: selected records in full, and of the others only the
 * links, so that the chain can be recomputed and nothing selected can be left out unseen.
 */
final class PeriodWriter {

    private record Span(String chain, long first, long last) {}

    private final Snapshot snapshot;
    private final Selection selection;
    private final BundleLines lines;

    PeriodWriter(Snapshot snapshot, Selection selection, BundleLines lines) {
        this.snapshot = snapshot;
        this.selection = selection;
        this.lines = lines;
    }

    void write() throws SQLException, IOException, Breach {
        for (Span span : spans()) {
            Optional<Cut> cut = snapshot.cut(span.chain());
            long purged = snapshot.start(span.chain()).seq();
            if (cut.isPresent() && span.first() <= purged) {
                section(Stretch.keptThrough(cut.get().kept()));
            }
            try (Stretches stretches = new Stretches(snapshot, span.chain())) {
                for (long seq = Math.max(span.first(), purged + 1); seq <= span.last(); ) {
                    Stretch stretch = stretches.around(seq);
                    section(stretch);
                    seq = stretch.through().seq() + 1;
                }
            }
        }
    }

    private List<Span> spans() throws SQLException {
        StringBuilder query =
                new StringBuilder("SELECT chain, min(seq), max(seq) FROM " + Schema.ALL_RECORDS + " WHERE true");
        List<Object> parameters = new ArrayList<>();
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

    private void section(Stretch stretch) throws SQLException, IOException, Breach {
        lines.emit(BundleLines.opening(BundleFormat.SECTION, stretch)
                .with("hash", stretch.after().hash()));
        stretch.read(snapshot.connection(), (row, previous) -> {
            Link link = row.link();
            if (selection.includes(link)) {
                lines.record(row, null);
            } else {
                JsonLine line =
                        JsonLine.of(BundleFormat.OTHER).with("seq", link.seq()).with("at", link.at());
                line.id("call_id", link.callId());
                lines.emit(line.with("content", link.content()));
            }
        });
        lines.emit(JsonLine.of(BundleFormat.END).with("hash", stretch.through().hash()));
    }
}
