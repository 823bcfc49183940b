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
            Long reached = null;
            if (cut.isPresent() && span.first() <= purged) {
                Stretch kept = Stretch.keptThrough(cut.get().kept());
                section(kept, BundleLines.opening(BundleFormat.SECTION, kept).with(BundleFormat.PURGED, purged));
                reached = purged;
            }
            try (Stretches stretches = new Stretches(snapshot, span.chain())) {
                for (long seq = Math.max(span.first(), purged + 1); seq <= span.last(); ) {
                    Stretch stretch = stretches.around(seq);
                    JsonLine opening = BundleLines.opening(BundleFormat.SECTION, stretch);
                    if (reached != null && reached != stretch.after().seq()) {
                        opening.with(BundleFormat.SKIPPED, stretch.after().seq() - reached);
                    }
                    section(stretch, opening);
                    reached = stretch.through().seq();
                    seq = reached + 1;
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

    private void section(Stretch stretch, JsonLine opening) throws SQLException, IOException, Breach {
        lines.emit(opening.with("hash", stretch.after().hash()));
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
