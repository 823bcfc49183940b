package org.eatf.persistence.bundle;

import java.io.IOException;
import java.io.OutputStream;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Snapshot;

/** Writes a bundle: the selected records in full, and what shows that none of them was changed or left out. */
public final class BundleWriter {

    private final Snapshot snapshot;
    private final Selection selection;
    private final BundleLines lines;
    private final List<String> warnings = new ArrayList<>();

    public BundleWriter(Snapshot snapshot, Selection selection, OutputStream out) {
        this.snapshot = snapshot;
        this.selection = selection;
        this.lines = new BundleLines(out);
    }

    /** Returns the number of selected records. It refuses to seal a stretch that does not verify. */
    public long write(SigningKey key, Instant now) throws SQLException, IOException, Breach {
        JsonLine header = JsonLine.of(BundleFormat.HEADER)
                .with("format", BundleFormat.VERSION)
                .with("made_at", now);
        selection.write(header);
        List<String> statements = snapshot.keys().statements();
        header.text(BundleFormat.KEYS, statements.isEmpty() ? null : String.join("\n", statements));
        lines.emit(header);
        if (selection.calls().isEmpty()) {
            new PeriodWriter(snapshot, selection, lines).write();
        } else {
            new CallsWriter(snapshot, lines, warnings::add).write(selection.calls());
        }
        return lines.seal(key);
    }

    /** What was wrong in the trail, and did not stop the bundle that was written. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
