package org.eatf.ejb.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.eatf.callcontrol.stored.In;
import org.eatf.callcontrol.stored.Out;
import org.eatf.ejb.cluster.EndedCalls.End;
import org.eatf.persistence.calls.CallStore;
import org.eatf.persistence.internal.DataDisk;
import org.jspecify.annotations.Nullable;

/** The {@link EndedCalls} on this node's disk, in files of the call store's format. */
final class EndStore implements AutoCloseable {

    private static final System.Logger LOG = System.getLogger(EndStore.class.getName());

    private final List<End> found = new ArrayList<>();
    private @Nullable CallStore store;

    private EndStore() {}

    /** Calls can be served without it, so a disk with no room for the folder does not stop the start. */
    static EndStore open(Path folder, DataDisk disk) {
        EndStore ends = new EndStore();
        try {
            ends.store = CallStore.open(
                    folder, (callId, bytes) -> ends.found.add(new End(callId, new In(bytes).time())), disk);
        } catch (IOException e) {
            LOG.log(System.Logger.Level.WARNING, "Ended calls are kept only in memory until the next start: " + e);
        }
        return ends;
    }

    /** Those that the last process left. They are handed out once. */
    List<End> takeFound() {
        List<End> ends = List.copyOf(found);
        found.clear();
        return ends;
    }

    /** Null removes the end. */
    void put(UUID callId, @Nullable Instant takenOverAt) {
        if (store == null) {
            return;
        }
        if (takenOverAt == null) {
            store.remove(callId);
        } else {
            store.put(callId, new Out().time(takenOverAt).toBytes());
        }
    }

    @Nullable
    String problem() {
        return store == null ? null : store.problem();
    }

    @Override
    public void close() {
        if (store != null) {
            store.close();
        }
    }
}
