package org.eatf.ejb.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.eatf.callcontrol.call.Call;
import org.eatf.persistence.calls.CallStore;
import org.eatf.persistence.internal.DataDisk;
import org.eatf.sbb.internal.CallClock;
import org.jspecify.annotations.Nullable;

/** This node's calls on its disk. On a node's {@link DataDisk}, a change is only queued: a message waits for it as it leaves. */
final class LocalCallStore implements AutoCloseable {

    private static final System.Logger LOG = System.getLogger(LocalCallStore.class.getName());

    record Stored(Call call, CallClock clock) {}

    private final Path folder;
    private final Stamping stamping;
    private final DataDisk disk;
    private volatile @Nullable CallStore store;

    LocalCallStore(Path folder, Stamping stamping) {
        this(folder, stamping, DataDisk.direct(DataDisk.Limits.NODE.queueBytes()));
    }

    LocalCallStore(Path folder, Stamping stamping, DataDisk disk) {
        this.disk = disk;
        this.folder = folder;
        this.stamping = stamping;
    }

    Stamping stamping() {
        return stamping;
    }

    DataDisk disk() {
        return disk;
    }

    /** Returns the calls that the last process left. One that cannot be read stays on the disk, and stops no other. */
    List<Stored> open() throws IOException {
        List<Stored> calls = new ArrayList<>();
        BiConsumer<UUID, byte[]> reader = (callId, state) -> {
            try {
                calls.add(new Stored(Stamping.read(state), stamping.resume(state, null)));
            } catch (RuntimeException e) {
                cannotTakeUp(callId, e);
            }
        };
        store = CallStore.open(folder, reader, disk);
        return calls;
    }

    /** The same holds for a call that can be read, but not adopted. */
    static void takeUp(List<Stored> calls, Consumer<Stored> adoption) {
        for (Stored stored : calls) {
            try {
                adoption.accept(stored);
            } catch (RuntimeException e) {
                cannotTakeUp(stored.call().id(), e);
            }
        }
    }

    static void cannotTakeUp(UUID callId, RuntimeException cause) {
        LOG.log(System.Logger.Level.WARNING, "Cannot take up call " + callId + ": " + cause.getMessage());
    }

    void put(UUID callId, byte[] state) {
        requireNonNull(store).put(callId, state);
    }

    void remove(UUID callId) {
        requireNonNull(store).remove(callId);
    }

    @Nullable
    String problem() {
        CallStore open = store;
        return open == null ? null : open.problem();
    }

    @Override
    public void close() {
        CallStore open = store;
        if (open != null) {
            open.close();
        }
    }
}
