package org.eatf.persistence.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.eatf.persistence.entry.Event;
import org.jspecify.annotations.Nullable;

/**
 * The disk of a node's data directory, as the journal and the call store share it: one thread writes for both, so a
 * message waits once for its record and its call's state. It also knows what is wrong with the disk. Any thread may call.
 */
public final class DataDisk implements AutoCloseable {

    /** Opens a new file for writing. It is no channel, since an interrupt would close that. */
    public interface Opener {
        Opener REAL = path -> new RandomAccessFile(path.toFile(), "rw");

        RandomAccessFile create(Path path) throws IOException;
    }

    /**
     * What a failing disk may cost.
     *
     * @param longestWait for which slow writes may hold up messages
     * @param longestStop for which a stop waits for the disk, in all
     * @param queueBytes the memory for records that wait, and as much again for calls' states
     */
    public record Limits(Duration longestWait, Duration longestStop, long queueBytes) {
        /** The launcher kills a server that has not stopped after 30 s. */
        public static final Limits NODE = new Limits(
                Duration.ofMillis(50),
                Duration.ofSeconds(20),
                Runtime.getRuntime().maxMemory() / 16);
    }

    /** The latest damage that was found in a file, and how many findings there have been. */
    public record Damage(long count, String detail) {}

    /** The most that one {@code write} takes from a queue, so that the queue's memory is freed as it goes. */
    public static final int BATCH_BYTES = 256 << 10;

    private static final Duration WRITE_STALL = Duration.ofSeconds(1);
    private static final Duration SYNC_STALL = Duration.ofSeconds(5);

    private final String name;
    private final Opener opener;
    private final Limits limits;
    private final @Nullable DiskWriter writer;
    private final Map<Thread, Long> busySince = new ConcurrentHashMap<>();
    private final AtomicReference<Damage> damage = new AtomicReference<>(new Damage(0, ""));
    private volatile Consumer<Event> trail = event -> {};
    private volatile Runnable records = () -> {};
    private @Nullable Long stopDeadline;

    private DataDisk(String name, Opener opener, Limits limits, @Nullable DiskWriter writer) {
        this.name = name;
        this.opener = opener;
        this.limits = limits;
        this.writer = writer;
    }

    public static DataDisk of(Path dataDir) {
        return of(dataDir, Opener.REAL, Limits.NODE);
    }

    public static DataDisk of(Path dataDir, Opener opener, Limits limits) {
        DiskWriter writer = new DiskWriter(limits.longestWait());
        writer.start();
        return new DataDisk(describe(dataDir), opener, limits, writer);
    }

    /** With no thread: whoever makes a change writes it, however long that takes. */
    public static DataDisk direct(long queueBytes) {
        return new DataDisk("", Opener.REAL, new Limits(Duration.ZERO, Limits.NODE.longestStop(), queueBytes), null);
    }

    public RandomAccessFile create(Path file) throws IOException {
        return opener.create(file);
    }

    public long queueBytes() {
        return limits.queueBytes();
    }

    /** Takes the task that writes out a queue, and returns what to run after each addition to that queue. */
    public Runnable serve(Runnable writeQueue) {
        if (writer == null) {
            return writeQueue;
        }
        writer.add(writeQueue);
        return writer::changed;
    }

    /** The same for the queue of audit records, which no state may get ahead of. */
    public Runnable serveRecords(Runnable writeQueue) {
        records = writeQueue;
        return serve(writeQueue);
    }

    /** Writes the records that wait, on this thread. A successor would never state the facts of a step that it finds done. */
    public void writeRecords() {
        records.run();
    }

    /** Returns when all that has been queued is with the kernel, or the disk has proved too slow to be waited for. */
    public void awaitWritten() {
        if (writer != null) {
            writer.awaitWritten();
        }
    }

    /** Runs work that waits for the disk, such as a sync, and notices if it hangs. */
    public void watch(Runnable work) {
        busySince.put(Thread.currentThread(), System.nanoTime());
        try {
            work.run();
        } finally {
            busySince.remove(Thread.currentThread());
        }
    }

    /** Whether messages have been leaving ahead of their records for more than a moment. */
    public boolean isBehind() {
        return writer != null && writer.overdueFor().compareTo(WRITE_STALL) > 0;
    }

    /** Names the disk while it is stalled, and is null otherwise. It touches no file. */
    public @Nullable String stall() {
        if (isBehind()) {
            return name + " does not keep up with writes";
        }
        long now = System.nanoTime();
        return busySince.values().stream().anyMatch(since -> now - since > SYNC_STALL.toNanos())
                ? name + " has not finished a sync in " + SYNC_STALL.toSeconds() + " s"
                : null;
    }

    /** Says where the events of {@link #state} and {@link #foundDamage} go. */
    public void reportTo(Consumer<Event> trail) {
        this.trail = trail;
    }

    /** Puts an event into the trail. */
    public void state(Event event) {
        trail.accept(event);
    }

    public void foundDamage(@Nullable UUID callId, String detail) {
        state(Event.of(Instant.now(), callId, "file_damaged", detail));
        damage.updateAndGet(before -> new Damage(before.count() + 1, detail));
    }

    public Damage damage() {
        return requireNonNull(damage.get());
    }

    /** Runs a part of a stop on a thread of its own, and returns false if the time for the stop ran out first. */
    public boolean finish(Runnable lastWrites) {
        Thread thread = new Thread(lastWrites, "eatf-disk-stop");
        thread.setDaemon(true);
        thread.start();
        try {
            TimeUnit.NANOSECONDS.timedJoin(thread, stopDeadline() - System.nanoTime());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !thread.isAlive();
    }

    @Override
    public void close() {
        if (writer != null) {
            writer.close();
        }
    }

    private synchronized long stopDeadline() {
        if (stopDeadline == null) {
            stopDeadline = System.nanoTime() + limits.longestStop().toNanos();
        }
        return stopDeadline;
    }

    private static String describe(Path dataDir) {
        try {
            return "the disk of " + dataDir + " (" + Files.getFileStore(dataDir).name() + ")";
        } catch (IOException e) {
            return "the disk of " + dataDir;
        }
    }
}
