package org.eatf.persistence.shipping;

import java.io.Closeable;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.chain.TrailStore;
import org.eatf.persistence.entry.BinaryWriter;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.journal.Journal;
import org.eatf.persistence.journal.JournalReader;
import org.jspecify.annotations.Nullable;

/** Moves the journal into the database, a batch at a time and exactly once. One thread ships; any may ask. */
public final class Shipper implements Closeable {

    private static final int LARGEST_BATCH = 4000;

    private final Journal journal;
    private final JournalReader reader;
    private final Backlog backlog;
    private final Chain chain;
    private final TrailStore store;
    private final AtomicLong stored = new AtomicLong();
    private final AtomicLong refused = new AtomicLong();
    private int batchSize = LARGEST_BATCH;
    private volatile long storedFrame;
    private volatile @Nullable Instant oldest;

    public Shipper(Journal journal, Chain chain, TrailStore store, Clock clock) {
        this(journal, chain, store, clock, System::nanoTime);
    }

    Shipper(Journal journal, Chain chain, TrailStore store, Clock clock, LongSupplier nanoTime) {
        this.journal = journal;
        this.chain = chain;
        this.store = store;
        this.storedFrame = chain.storedFrame();
        this.reader = new JournalReader(journal, storedFrame);
        this.backlog = new Backlog(reader, storedFrame, clock, nanoTime);
    }

    /**
     * Stores one batch. After an exception nothing is lost, and it may be called again.
     *
     * @param mayWait whether an INVITE may still learn its call; not so once the service has stopped
     * @return whether more is ready at once
     */
    public boolean ship(boolean mayWait) throws StoreException, IOException {
        readAhead();
        if (!chain.settleOneBatch(store)) {
            return true;
        }
        forgetStored();
        Backlog.Batch batch = backlog.batch(batchSize, mayWait);
        if (batch.items() == 0) {
            return false;
        }
        try {
            chain.append(store, batch.entries(), batch.lastFrame());
        } catch (StoreException e) {
            narrow(batch, e);
            return true;
        }
        stored.addAndGet(batch.entries().size());
        boolean full = batch.items() == batchSize;
        batchSize = Math.min(LARGEST_BATCH, batchSize * 2);
        forgetStored();
        return full || backlog() >= LARGEST_BATCH;
    }

    /** How many frames of the journal are not yet in the database. */
    public long backlog() {
        return Math.max(0, journal.lastNumber() - storedFrame);
    }

    /** The time of the oldest record that was waiting when last looked. */
    public @Nullable Instant oldest() {
        return oldest;
    }

    public long stored() {
        return stored.get();
    }

    public long refused() {
        return refused.get();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    /** Looks at the journal alone, so that {@link #oldest} is known even if the database never answers. */
    public void readAhead() throws IOException {
        backlog.readAhead(LARGEST_BATCH);
        oldest = backlog.oldest();
    }

    private void forgetStored() throws IOException {
        backlog.drop(chain.storedFrame());
        journal.release(chain.storedFrame());
        readAhead();
        storedFrame = chain.storedFrame();
    }

    /** Halves a refused batch until the one record is found, and then stores that as bytes, which always fit. */
    private void narrow(Backlog.Batch batch, StoreException failure) throws StoreException {
        if (!failure.isRefusal()) {
            throw failure;
        }
        if (batch.items() > 1) {
            batchSize = batch.items() / 2;
            return;
        }
        Entry entry = batch.entries().isEmpty() ? null : batch.entries().get(0);
        if (entry == null || (entry instanceof Event event && event.kind().equals(Event.RECORD_REFUSED))) {
            throw failure;
        }
        String detail =
                "the database refused a record for trail." + entry.type().table() + ": " + failure.getMessage();
        backlog.replaceFirst(new Event(
                entry.at(), entry.callId(), Event.RECORD_REFUSED, detail, null, null, BinaryWriter.encode(entry)));
        refused.incrementAndGet();
    }
}
