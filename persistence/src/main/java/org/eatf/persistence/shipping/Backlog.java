package org.eatf.persistence.shipping;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.journal.Frame;
import org.eatf.persistence.journal.JournalReader;
import org.jspecify.annotations.Nullable;

/** The head of the journal, read ahead in memory, where notes become finished records. For one thread at a time. */
final class Backlog {

    /** An INVITE that is neither anchored nor answered holds up the records behind it for this long. */
    static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    private static final int MOST_BYTES = 32 << 20;
    private static final int BATCH_BYTES = 8 << 20;
    private static final int OVERHEAD_BYTES = 400;

    /** The records of the frames up to {@code lastFrame}, which are {@code items} in number. */
    record Batch(List<Entry> entries, long lastFrame, int items) {}

    private static final class Item {
        final long frame;
        final int bytes;

        @Nullable
        Entry entry;

        /** Set while this INVITE waits for its leg. */
        @Nullable
        String awaitedLeg;

        /** When that wait began, by the monotonic clock. */
        long waitsSince;

        Item(long frame, int bytes, @Nullable Entry entry) {
            this.frame = frame;
            this.bytes = bytes + OVERHEAD_BYTES;
            this.entry = entry;
        }
    }

    private final JournalReader reader;
    private final Clock clock;
    private final LongSupplier nanoTime;
    private final Deque<Item> items = new ArrayDeque<>();
    private final Map<String, List<Item>> waiting = new HashMap<>();
    private long lastFrame;
    private @Nullable Instant lastAt;
    private int bytes;

    Backlog(JournalReader reader, long afterFrame, Clock clock, LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        this.reader = reader;
        this.lastFrame = afterFrame;
        this.clock = clock;
    }

    /** Reads until there is enough for a batch of this size, or as much as may help a waiting INVITE. */
    void readAhead(int wanted) throws IOException {
        while (bytes < MOST_BYTES && (items.size() < wanted || !waiting.isEmpty())) {
            Frame frame = reader.next();
            if (frame == null) {
                return;
            }
            take(frame);
        }
    }

    /** The finished records at the head; they stay until they are {@link #drop dropped}. */
    Batch batch(int most, boolean mayWait) {
        List<Entry> entries = new ArrayList<>();
        long frame = 0;
        int count = 0;
        int size = 0;
        for (Item item : items) {
            if (count == most || size >= BATCH_BYTES || (mayWait && mustWait(item))) {
                break;
            }
            endWait(item.awaitedLeg);
            if (item.entry != null) {
                entries.add(item.entry);
            }
            frame = item.frame;
            size += item.bytes;
            count++;
        }
        return new Batch(entries, frame, count);
    }

    void drop(long throughFrame) {
        while (!items.isEmpty() && items.getFirst().frame <= throughFrame) {
            Item item = items.removeFirst();
            endWait(item.awaitedLeg);
            bytes -= item.bytes;
        }
    }

    void replaceFirst(Entry entry) {
        items.getFirst().entry = entry;
    }

    @Nullable
    Instant oldest() {
        for (Item item : items) {
            if (item.entry != null) {
                return item.entry.at();
            }
        }
        return null;
    }

    private boolean mustWait(Item item) {
        return item.awaitedLeg != null
                && bytes < MOST_BYTES
                && nanoTime.getAsLong() - item.waitsSince < LONGEST_WAIT.toNanos();
    }

    private void take(Frame frame) {
        Item item = new Item(frame.number(), frame.payload().length, null);
        try {
            finish(item, Note.decode(frame.payload()));
        } catch (RuntimeException e) {
            String detail = "the journal held a record that this version cannot read";
            item.entry = new Event(clock.instant(), null, Event.RECORD_REFUSED, detail, null, null, frame.payload());
        }
        Instant at = item.entry == null ? null : item.entry.at();
        if (frame.number() > lastFrame + 1) {
            String detail = (frame.number() - lastFrame - 1) + " records were lost: the journal is damaged";
            add(new Item(
                    frame.number() - 1, 0, Event.period(lastAt, at == null ? clock.instant() : at, Event.GAP, detail)));
        }
        add(item);
        lastFrame = frame.number();
        lastAt = at == null ? lastAt : at;
    }

    private void add(Item item) {
        items.add(item);
        bytes += item.bytes;
    }

    private void finish(Item item, Note note) {
        if (note instanceof Note.Ready ready) {
            item.entry = ready.entry();
        } else if (note instanceof Note.Unlocated start) {
            Session session = start.session();
            item.entry = session.located(Pidf.read(session.origin().location().geolocation(), start.pidf()));
        } else if (note instanceof Note.Untied untied) {
            item.entry = untied.message();
            await(item, untied);
        } else if (note instanceof Note.Tie tie) {
            for (Item waiter : endWait(tie.legKey())) {
                if (waiter.entry instanceof Message message) {
                    waiter.entry = message.tiedTo(tie.callId(), tie.leg());
                }
            }
        }
    }

    private void await(Item item, Note.Untied note) {
        List<Item> waiters = waiting.get(note.legKey());
        if (note.step() == Note.Step.ENDS_WAIT) {
            endWait(note.legKey());
        } else if (waiters != null) {
            waiters.add(item);
        } else if (note.step() == Note.Step.BEGINS_WAIT) {
            item.awaitedLeg = note.legKey();
            item.waitsSince = nanoTime.getAsLong();
            waiting.put(note.legKey(), new ArrayList<>(List.of(item)));
        }
    }

    private List<Item> endWait(@Nullable String legKey) {
        List<Item> waiters = legKey == null ? null : waiting.remove(legKey);
        if (waiters == null) {
            return List.of();
        }
        waiters.get(0).awaitedLeg = null;
        return waiters;
    }
}
