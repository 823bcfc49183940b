package org.eatf.ejb.audit;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.eatf.persistence.internal.DataDisk;

/** Real files, whose creation and writing a test can stall or fail. */
final class FaultyDisk implements DataDisk.Opener {

    private volatile CompletableFuture<Void> thaw = CompletableFuture.completedFuture(null);
    private volatile boolean full;

    void stall() {
        thaw = new CompletableFuture<>();
    }

    void fill() {
        full = true;
    }

    void mend() {
        full = false;
        thaw.complete(null);
    }

    @Override
    public RandomAccessFile create(Path path) throws IOException {
        thaw.join();
        return new RandomAccessFile(path.toFile(), "rw") {
            @Override
            public void write(byte[] bytes) throws IOException {
                thaw.join();
                boolean fails = full;
                write(bytes, 0, fails ? bytes.length / 2 : bytes.length);
                if (fails) {
                    throw new IOException("No space left on device");
                }
            }
        };
    }
}
