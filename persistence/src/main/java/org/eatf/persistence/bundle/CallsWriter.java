package org.eatf.persistence.bundle;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.eatf.persistence.internal.index.CallProof;
import org.eatf.persistence.internal.index.CallSpans;
import org.eatf.persistence.internal.index.Stretch;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Snapshot;

/**
 * Writes calls as stretches: the calls' records, and for each call the proof that the stretch's index has just those.
 * Where there is no index, the seal alone says so.
 */
final class CallsWriter {

    private final Snapshot snapshot;
    private final BundleLines lines;
    private final Consumer<String> warn;

    CallsWriter(Snapshot snapshot, BundleLines lines, Consumer<String> warn) {
        this.snapshot = snapshot;
        this.lines = lines;
        this.warn = warn;
    }

    void write(Set<UUID> calls) throws SQLException, IOException, Breach {
        for (CallSpans spans : CallSpans.of(snapshot.connection(), calls)) {
            new PurgedCalls(snapshot, spans, lines, warn).write();
            spans.walk(snapshot, this::write);
        }
    }

    private void write(Stretch stretch, Set<UUID> calls) throws SQLException, IOException, Breach {
        lines.emit(BundleLines.opening(BundleFormat.STRETCH, stretch));
        Stretch.Reader chosen = (row, previous) -> {
            UUID call = row.entry().callId();
            if (call != null && calls.contains(call)) {
                lines.record(row, previous);
            }
        };
        Map<UUID, CallProof> proofs = Map.of();
        if (stretch.stamped() == null) {
            stretch.read(snapshot.connection(), chosen);
        } else {
            proofs = stretch.readTree(snapshot.connection(), chosen).proofs(calls);
        }
        for (UUID call : calls) {
            lines.proof(stretch, call, proofs.get(call));
        }
    }
}
