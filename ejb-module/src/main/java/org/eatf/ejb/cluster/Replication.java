package org.eatf.ejb.cluster;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.call.Call;
import org.eatf.ejb.cluster.Tenure.Copy;
import org.eatf.ejb.cluster.Tenure.Foreign;
import org.eatf.sbb.CallHost;
import org.eatf.sbb.internal.Batches;
import org.eatf.sbb.internal.CallClock;
import org.jspecify.annotations.Nullable;

/** Gives {@link Ownership} its inputs, and carries out its actions on the host, the disk and the grid. Event thread only. */
final class Replication {

    private final Members members;
    private final Platform platform;
    private final CallHost host;
    private final Stamping stamping;
    private final Ties ties;
    private final MemberClocks memberClocks;
    private final Deque<Action> actions = new ArrayDeque<>();
    private long serial;
    private @Nullable CompletableFuture<Boolean> lastWrite;

    final EndedCalls ended;
    final Ownership ownership;

    Replication(Members members, Platform platform, CallHost host, Member.Start start) {
        this.members = members;
        this.platform = platform;
        this.host = host;
        stamping = start.stamping();
        ties = start.ties();
        memberClocks = new MemberClocks(stamping);
        ended = new EndedCalls(start.ends(), stamping.clock().instant(), actions::add);
        ownership = new Ownership(members, ended, actions::add);
    }

    /** Runs an input to the machine, and then its actions. Returns the last write to the grid among them, if any. */
    @Nullable
    CompletableFuture<Boolean> apply(Runnable input) {
        lastWrite = null;
        input.run();
        carryOutAll();
        return lastWrite;
    }

    /** The same where nothing waits for the write. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void run(Runnable input) {
        apply(input);
    }

    /** A call on this node's disk. */
    void recover(LocalCallStore.Stored stored) {
        Call call = CallControl.inherit(stored.call());
        run(() -> ownership.recovered(call, host.adopt(call, stored.clock())));
    }

    /** A replica that has just been written tells its owner's clock, by which that owner's calls are then listed anew. */
    void learnClock(Replica replica, long arrivedAt) {
        if (memberClocks.learnFrom(replica, arrivedAt)) {
            Batches.queue(host, ownership.callsThat(Foreign.class::isInstance), callId -> {
                if (ownership.tenureOf(callId) instanceof Foreign earlier
                        && earlier.replica().owner().equals(replica.owner())) {
                    // The directory orders a call by its first listing.
                    host.list(callId, null);
                    enterInDirectory(earlier.replica());
                }
            });
        }
    }

    /** Starts one of this node's calls again as if it had been inherited, so that its timers stand still. */
    void makeDormant(Copy copy) {
        Call call = CallControl.inherit(copy.call());
        run(() -> ownership.adopted(new Copy(call, host.adopt(call, host.clockOf(call.id())), copy.takenOverAt())));
    }

    Replica replicaOf(Copy copy) {
        byte[] state = stamping.write(copy.call(), host.clockOf(copy.call().id()));
        return Replica.of(members.self(), copy, state, ++serial);
    }

    /** The machine has moved on already, so a fault in one action leaves no other out. */
    private void carryOutAll() {
        try {
            for (Action action = actions.poll(); action != null; action = actions.poll()) {
                carryOut(action);
            }
        } finally {
            if (!actions.isEmpty()) {
                carryOutAll();
            }
        }
    }

    private void carryOut(Action action) {
        if (action instanceof Action.Publish publish) {
            Replica replica = replicaOf(publish.copy());
            platform.store(replica.callId(), replica.state());
            lastWrite = platform.replicate(replica.callId(), replica.toBytes());
        } else if (action instanceof Action.Erase erase) {
            platform.store(erase.callId(), null);
        } else if (action instanceof Action.Withdraw withdraw) {
            lastWrite = platform.replicate(withdraw.callId(), null);
        } else if (action instanceof Action.Adopt adopt) {
            adopt(adopt.replica());
        } else if (action instanceof Action.Surrender surrender) {
            host.surrender(surrender.callId());
        } else if (action instanceof Action.Enlist enlist) {
            enlist(enlist.replica(), enlist.before());
        } else if (action instanceof Action.Unlist unlist) {
            host.list(unlist.callId(), null);
            ties.ownedElsewhere(unlist.callId());
        } else if (action instanceof Action.Send send) {
            send(send.member(), send.message());
        } else if (action instanceof Action.StoreEnd end) {
            platform.storeEnd(end.callId(), end.takenOverAt());
        }
    }

    /** What a member cannot read is not sent to it. */
    void send(String member, ClusterMessage message) {
        if (members.contains(member) && members.versionOf(member) >= message.kind().version) {
            platform.send(member, message);
        }
    }

    private void adopt(Replica replica) {
        UUID callId = replica.callId();
        try {
            Call call = CallControl.inherit(replica.call());
            CallClock clock = memberClocks.clockOf(replica);
            ownership.adopted(new Copy(call, host.adopt(call, clock), replica.takenOverAt()));
        } catch (RuntimeException e) {
            LocalCallStore.cannotTakeUp(callId, e);
            ownership.unreadable(callId);
        }
    }

    private void enlist(Replica replica, @Nullable Replica before) {
        enterInDirectory(replica);
        replica.legs().stream()
                .filter(leg -> before == null || !before.legs().contains(leg))
                .forEach(ties::tie);
    }

    private void enterInDirectory(Replica replica) {
        host.list(replica.callId(), memberClocks.clockOf(replica).toSteady(replica.listing()));
    }
}
