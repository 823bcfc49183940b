package org.eatf.persistence.calls;

import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.DataDisk;
import org.jspecify.annotations.Nullable;

/**
 * The latest state of each call that has changed since it was written, in bounded memory. A call's end always fits, and
 * stands in for a state that does not, so that the files keep no state that is out of date. No file is touched here.
 */
final class WaitingStates {
    static final byte[] ENDED = {};

    private final long mostBytes;
    private final Map<UUID, byte[]> waiting = new LinkedHashMap<>();

    /** The calls that the files may hold as live. Only their ends need writing, which bounds the ends that wait. */
    private final Set<UUID> inFiles = new HashSet<>();

    private long bytes;
    private long dropped;
    private @Nullable Instant droppingSince;

    WaitingStates(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    synchronized void foundInFiles(UUID callId) {
        inFiles.add(callId);
    }

    synchronized void put(UUID callId, byte[] state) {
        bytes -= waiting.getOrDefault(callId, ENDED).length;
        boolean fits = bytes + state.length <= mostBytes;
        if (!fits && dropped++ == 0) {
            droppingSince = Instant.now();
        }
        if (fits && state.length > 0) {
            waiting.put(callId, state);
            bytes += state.length;
        } else if (inFiles.contains(callId)) {
            waiting.put(callId, ENDED);
        } else {
            waiting.remove(callId);
        }
    }

    synchronized int size() {
        return waiting.size();
    }

    /** The oldest changes, enough for one write. They stay until they are {@link #written}. */
    synchronized Map<UUID, byte[]> batch() {
        Map<UUID, byte[]> batch = new LinkedHashMap<>();
        int size = 0;
        for (Map.Entry<UUID, byte[]> change : waiting.entrySet()) {
            batch.put(change.getKey(), change.getValue());
            inFiles.add(change.getKey());
            size += Frames.OVERHEAD + change.getValue().length;
            if (size >= DataDisk.BATCH_BYTES) {
                break;
            }
        }
        return batch;
    }

    synchronized void written(Map<UUID, byte[]> batch) {
        batch.forEach((callId, state) -> {
            if (state.length == 0) {
                inFiles.remove(callId);
            }
            if (waiting.remove(callId, state)) {
                bytes -= state.length;
            } else {
                // It has changed again, and goes behind those that have not been written yet.
                byte[] newer = waiting.remove(callId);
                if (newer != null) {
                    waiting.put(callId, newer);
                }
            }
        });
    }

    synchronized long dropped() {
        return dropped;
    }

    /** States what has been dropped since the last time, if anything. */
    synchronized @Nullable Event takeGap() {
        if (dropped == 0) {
            return null;
        }
        String detail = dropped + " states of calls were not stored: the call store could not be written";
        dropped = 0;
        return Event.period(droppingSince, Instant.now(), Event.GAP, detail);
    }
}
