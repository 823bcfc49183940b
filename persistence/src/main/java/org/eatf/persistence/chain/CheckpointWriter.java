package org.eatf.persistence.chain;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import org.eatf.persistence.chain.Checkpoint.Claim;
import org.eatf.persistence.files.DurableFiles;
import org.jspecify.annotations.Nullable;

/** Keeps {@code CHAIN.head}, which follows every batch, and {@code CHAIN.log}, which gains a line a minute. */
final class CheckpointWriter {

    private static final Duration LOG_INTERVAL = Duration.ofMinutes(1);

    private final Path folder;
    private final SigningKey key;
    private final Clock clock;
    private volatile @Nullable Checkpoint stored;
    private @Nullable Checkpoint lastOffer;
    private @Nullable Checkpoint logged;
    private long logDueAt = System.nanoTime();

    CheckpointWriter(Path folder, SigningKey key, Clock clock) {
        this.folder = folder;
        this.key = key;
        this.clock = clock;
    }

    @Nullable
    Checkpoint latest() {
        return stored;
    }

    /** What a batch that ends here takes into the database. It needs no disk. */
    Checkpoint offer(String chain, Position end) {
        Checkpoint offer = lastOffer;
        if (offer == null || !offer.chain().equals(chain) || !offer.position().equals(end)) {
            offer = Checkpoint.sign(key, Claim.OFFERED, chain, end, clock.instant());
            lastOffer = offer;
        }
        return offer;
    }

    SigningKey key() {
        return key;
    }

    @SuppressWarnings("try") // The lock is only held.
    void write(String chain, Position committed, Position offered) throws IOException {
        // A rotation reads from the heads how far the old key has signed.
        try (Closeable lock = key.holdCurrent()) {
            lastOffer = null;
            writeSigned(chain, committed, offered);
        }
    }

    private void writeSigned(String chain, Position committed, Position offered) throws IOException {
        Checkpoint checkpoint = stored;
        if (checkpoint == null
                || !checkpoint.chain().equals(chain)
                || !checkpoint.position().equals(committed)) {
            checkpoint = Checkpoint.sign(key, Claim.STORED, chain, committed, clock.instant());
        }
        String head = checkpoint.line() + "\n";
        if (!offered.equals(committed)) {
            head += offer(chain, offered).line() + "\n";
        }
        DurableFiles.replace(folder.resolve(chain + ".head"), head.getBytes(US_ASCII));
        stored = checkpoint;
        if (isDue(checkpoint)) {
            log(checkpoint);
        }
    }

    private boolean isDue(Checkpoint checkpoint) {
        return checkpoint.seq() > 0 && !checkpoint.equals(logged) && System.nanoTime() - logDueAt >= 0;
    }

    private void log(Checkpoint checkpoint) throws IOException {
        try (RandomAccessFile log =
                new RandomAccessFile(folder.resolve(checkpoint.chain() + ".log").toFile(), "rwd")) {
            // A line that a crash or a full disk tore must not swallow this one.
            log.seek(Math.max(0, log.length() - 1));
            int last = log.read();
            log.write(((last == '\n' || last < 0 ? "" : "\n") + checkpoint.line() + "\n").getBytes(US_ASCII));
        }
        logged = checkpoint;
        logDueAt = System.nanoTime() + LOG_INTERVAL.toNanos();
    }
}
