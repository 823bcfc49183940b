package org.eatf.ejb.audit;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.TrailStore;
import org.eatf.persistence.internal.DataDisk;
import org.eatf.sbb.internal.SteadyClock;

/** For the warm-up: a journal and a chain in a directory of their own, whose records reach no database. */
public final class ScratchTrail implements AutoCloseable {
    private final Recording recording;

    public ScratchTrail(Path directory) throws IOException {
        recording = new Recording(
                new AuditFolder(directory),
                DataDisk.of(directory),
                "warm-up",
                new Nowhere(),
                () -> {},
                Clock.systemUTC(),
                SteadyClock.system(),
                Duration.ZERO);
    }

    public Recorder recorder() {
        return recording.recorder();
    }

    @Override
    public void close() {
        recording.stop();
    }

    private static final class Nowhere implements TrailStore {
        private volatile Position end = Position.START;

        @Override
        public Position end(String chain) {
            return end;
        }

        @Override
        public void append(List<Row> rows) {
            rows.forEach(row -> end = row.position());
        }
    }
}
