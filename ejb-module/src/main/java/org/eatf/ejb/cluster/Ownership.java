package org.eatf.ejb.cluster;

import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.call.CallFormat;
import org.eatf.ejb.cluster.EndedCalls.End;
import org.eatf.ejb.cluster.Tenure.Copy;
import org.eatf.ejb.cluster.Tenure.Foreign;
import org.eatf.ejb.cluster.Tenure.InDoubt;
import org.eatf.ejb.cluster.Tenure.Inherited;
import org.eatf.ejb.cluster.Tenure.Own;
import org.eatf.ejb.cluster.Tenure.Served;
import org.jspecify.annotations.Nullable;

/**
 * Which node serves which call: a state machine without I/O, threads or a clock. Each input changes the {@link Tenure} of
 * a call, and leaves {@link Action}s. A call stays with the node that anchored it until that node leaves the cluster; then
 * one successor adopts it.
 *
 * <pre>
 * input \ state      none       Served     Inherited       InDoubt      Foreign
 * a step             Served     Served     Served, if by   InDoubt,     -
 *                                          a message       unpublished
 * the last step      -          none       none            InDoubt      -
 * a better replica   Foreign    Foreign    Foreign         Foreign      Foreign
 * a worse replica    -          publish    publish         wait         stay
 * an end that holds  none       none       none            none         none
 * an end that is     -          publish    publish         wait         stay
 *   outlived
 * its owner has left -          -          -               -            Inherited, on the successor
 * doubt              -          InDoubt    InDoubt         InDoubt      -
 * confirmed          -          -          -               as before    -
 * not confirmed      -          -          -               Inherited    -
 * </pre>
 *
 * <p>Between two live copies, the higher {@link Rank} wins. An end holds against every copy once the PSAP has let go. Until
 * then, an answered copy outlives it if that was taken over later than the copy that ended, which was therefore stale.
 */
final class Ownership {

    private final Members members;
    private final Consumer<Action> actions;
    private final EndedCalls ended;
    private final Map<UUID, Tenure> calls = new HashMap<>();

    /** The inherited calls that have not been told that their old owner has gone. */
    private final Set<UUID> dormant = new LinkedHashSet<>();

    private final Set<UUID> disputed = new LinkedHashSet<>();

    /** {@code actions} must only queue them. */
    Ownership(Members members, EndedCalls ended, Consumer<Action> actions) {
        this.members = members;
        this.ended = ended;
        this.actions = actions;
    }

    @Nullable
    Tenure tenureOf(UUID callId) {
        return calls.get(callId);
    }

    List<UUID> callsThat(Predicate<Tenure> wanted) {
        return calls.entrySet().stream()
                .filter(call -> wanted.test(call.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    Optional<UUID> anyLiveCall() {
        return calls.entrySet().stream()
                .filter(call ->
                        call.getValue() instanceof Own own && !own.copy().hasEnded())
                .map(Map.Entry::getKey)
                .findAny();
    }

    boolean isOrphan(@Nullable Tenure tenure) {
        return tenure instanceof Foreign foreign
                && !members.contains(foreign.replica().owner());
    }

    Set<UUID> dormantCalls() {
        return dormant;
    }

    /** Returns whether the call was still waiting to be told that its old owner has gone. */
    boolean wake(UUID callId) {
        return calls.get(callId) instanceof Own && dormant.remove(callId);
    }

    /** A step of one of this node's calls. The call is null, like its listing, once nothing of it is left. */
    void stepped(UUID callId, @Nullable Call call, @Nullable Listing listing, boolean changed) {
        Tenure tenure = calls.get(callId);
        Copy before = tenure == null ? null : tenure.copy();
        Copy now = call == null || listing == null
                ? null
                : new Copy(call, listing, before == null ? Replica.NEVER : before.takenOverAt());
        if (tenure instanceof InDoubt doubt) {
            calls.put(callId, new InDoubt(doubt.before(), now));
        } else if (tenure instanceof Foreign) {
            return;
        } else if (now == null) {
            finish(callId, (Own) tenure);
        } else {
            Own next = tenure instanceof Inherited inherited ? after(inherited, now) : new Served(now);
            next = now.hasEnded() ? new Served(ranked(next.copy())) : next;
            hold(next, changed || next.getClass() != (tenure == null ? Served.class : tenure.getClass()));
        }
    }

    /** The PSAP has sent a BYE for a call that has ended here, or has accepted one. */
    void releasedByPsap(UUID callId) {
        ended.add(callId, Replica.FINAL);
    }

    private static Own after(Inherited before, Copy now) {
        boolean acted = now.call().heardAt().isAfter(before.copy().call().heardAt()) || now.hasEnded();
        // The responses to an ended call's BYEs do not make its end any newer.
        return acted && !before.copy().hasEnded() ? new Served(takenOver(now)) : new Inherited(now);
    }

    private static Copy takenOver(Copy copy) {
        return new Copy(copy.call(), copy.listing(), copy.call().heardAt());
    }

    /** For a copy that has ended. If it was inherited while ringing, the call may have been answered elsewhere. */
    private static Copy ranked(Copy copy) {
        boolean mayBeStale = !copy.call().isAnswered() && copy.takenOverAt().isAfter(Replica.NEVER);
        return mayBeStale ? new Copy(copy.call(), copy.listing(), Replica.UNANSWERED) : copy;
    }

    private void hold(Own own, boolean publish) {
        Copy copy = own.copy();
        UUID callId = copy.call().id();
        calls.put(callId, own);
        // One that wakes while it rings still has to learn that nobody is left to hear the PSAP's answer.
        if (!copy.call().isDormant() && (copy.call().isAnswered() || copy.hasEnded())) {
            dormant.remove(callId);
        }
        if (publish) {
            actions.accept(new Action.Publish(copy));
        }
        if (copy.hasEnded()) {
            ended.add(callId, copy.takenOverAt());
        }
    }

    private void finish(UUID callId, @Nullable Own own) {
        calls.remove(callId);
        dormant.remove(callId);
        Copy last = own instanceof Inherited && !own.copy().hasEnded() ? takenOver(own.copy()) : copyOf(own);
        ended.add(callId, last == null ? Replica.NEVER : ranked(last).takenOverAt());
        actions.accept(new Action.Erase(callId));
        announceEnd(callId);
    }

    private void announceEnd(UUID callId) {
        members.others().forEach(member -> tellEnd(member, callId));
        actions.accept(new Action.Withdraw(callId));
    }

    /** The host has taken a replica's call. */
    void adopted(Copy copy) {
        dormant.add(copy.call().id());
        hold(new Inherited(copy), true);
    }

    /** The host has taken a call from this node's disk. It is published once the cluster's copies have been seen. */
    void recovered(Call call, Listing listing) {
        Instant end = ended.takenOverAt(call.id());
        Copy copy = new Copy(call, listing, end == null ? Replica.NEVER : end);
        dormant.add(call.id());
        hold(new Inherited(end == null && copy.hasEnded() ? takenOver(copy) : copy), false);
        if (end != null && !copy.hasEnded()) {
            drop(call.id());
        }
    }

    /** The replica stays in the grid, since its owner may only be cut off, and be a later release. */
    void unreadable(UUID callId) {
        if (calls.get(callId) instanceof Foreign) {
            drop(callId);
        }
    }

    /** A replica from the grid, or from a member's answer. */
    void replicated(Replica replica) {
        UUID callId = replica.callId();
        Tenure tenure = calls.get(callId);
        if (replica.owner().equals(members.self())) {
            return;
        }
        if (tenure instanceof Foreign known && supersedes(known.replica(), replica)) {
            return;
        }
        if (replica.hasEnded() ? acceptsEnded(replica, tenure) : acceptsLive(replica, tenure)) {
            yieldTo(replica, tenure);
        }
    }

    /**
     * The grid and the answers may overtake each other, a node that stood still may finish an old write, and a successor may
     * have inherited an older state than this node has, which it learns when it asks.
     */
    private boolean supersedes(Replica known, Replica other) {
        if (known.owner().equals(other.owner())) {
            return other.serial() < known.serial();
        }
        return !known.hasEnded()
                && !other.hasEnded()
                && Rank.of(known, members).isAbove(Rank.of(other, members))
                && (members.contains(known.owner()) || !members.contains(other.owner()) || other.dormant());
    }

    private boolean acceptsEnded(Replica replica, @Nullable Tenure tenure) {
        if (outlives(tenure, replica.takenOverAt())) {
            outlived(replica.callId());
            return false;
        }
        ended.add(replica.callId(), replica.takenOverAt());
        Copy mine = copyOf(tenure);
        return mine == null || !mine.hasEnded();
    }

    private boolean acceptsLive(Replica replica, @Nullable Tenure tenure) {
        UUID callId = replica.callId();
        Instant end = ended.takenOverAt(callId);
        Copy mine = copyOf(tenure);
        if (end == null) {
            boolean better = mine == null || beats(replica, mine.call());
            if (!better) {
                publish(callId);
            }
            return better;
        }
        if (outlives(replica, end)) {
            ended.remove(callId);
            return true;
        }
        if (replica.answered() && replica.takenOverAt().isAfter(end)) {
            // A member has yet to say its version, and the first version would take a withdrawal for final.
            return false;
        }
        tellEnd(replica.owner(), callId);
        // Its BYEs may not have left, and the successor does not know that they are due.
        inheritIfOrphaned(callId, true);
        actions.accept(new Action.Withdraw(callId));
        return false;
    }

    /** Of two that rank alike, a member's wins, then one that is awake, and then that of the first owner by name. */
    private boolean beats(Replica replica, Call mine) {
        Rank theirs = Rank.of(replica, members);
        Rank own = Rank.of(mine, members);
        if (!theirs.equals(own) || !members.contains(replica.owner())) {
            return theirs.isAbove(own);
        }
        return replica.dormant() == mine.isDormant() ? replica.owner().compareTo(members.self()) < 0 : mine.isDormant();
    }

    private void yieldTo(Replica replica, @Nullable Tenure tenure) {
        UUID callId = replica.callId();
        Copy mine = copyOf(tenure);
        if (mine != null) {
            surrender(callId);
            actions.accept(new Action.Send(
                    replica.owner(),
                    new ClusterMessage(ClusterMessage.Kind.RIVAL, callId, CallFormat.write(mine.call()))));
        }
        calls.put(callId, new Foreign(replica));
        actions.accept(new Action.Enlist(replica, tenure instanceof Foreign known ? known.replica() : null));
        inheritIfOrphaned(callId, false);
    }

    /** A member has given a call up for this node's copy. If their replicas crossed, this node has done the same. */
    void givenUpBy(String member, UUID callId) {
        if (calls.get(callId) instanceof Foreign known
                && known.replica().owner().equals(member)) {
            actions.accept(new Action.Adopt(known.replica()));
        }
    }

    /** Another node has taken a replica out of the grid. That does not say which copy ended, so it is the weakest end. */
    void withdrawn(UUID callId) {
        endedElsewhere(new End(callId, members.includeFirstVersion() ? Replica.FINAL : Replica.NEVER));
    }

    /** The audit trail has an end or an answer that the call on this node's disk lacks. A member that serves it is not told. */
    void overtakenInTrail(UUID callId) {
        if (calls.get(callId) instanceof Own own && !own.copy().hasEnded()) {
            drop(callId);
        }
    }

    /** A member knows of an end. If it is listed as the call's owner, it has given its copy up, whatever that would outlive. */
    void endReportedBy(String member, End end) {
        if (calls.get(end.callId()) instanceof Foreign known
                && known.replica().owner().equals(member)) {
            drop(end.callId());
        }
        endedElsewhere(end);
    }

    /** The other nodes' calls that have outlived an end here since this was last asked. Their owners may have judged otherwise. */
    List<UUID> takeDisputed() {
        List<UUID> taken = List.copyOf(disputed);
        disputed.clear();
        return taken;
    }

    void endedElsewhere(End end) {
        UUID callId = end.callId();
        Tenure tenure = calls.get(callId);
        if (outlives(tenure, end.takenOverAt())) {
            outlived(callId);
            return;
        }
        ended.add(callId, end.takenOverAt());
        Copy mine = copyOf(tenure);
        if (mine != null && !mine.hasEnded()) {
            drop(callId);
            announceEnd(callId);
        } else if (tenure instanceof Foreign) {
            drop(callId);
        }
    }

    /**
     * Adopts the call if its owner has left.
     *
     * @param whoeverSucceeds even if that is for another member to do
     */
    void inheritIfOrphaned(UUID callId, boolean whoeverSucceeds) {
        if (calls.get(callId) instanceof Foreign orphan && isOrphan(orphan)) {
            if (whoeverSucceeds || members.successorOf(callId).equals(members.self())) {
                actions.accept(new Action.Adopt(orphan.replica()));
            } else if (orphan.replica().callIfReadable() == null) {
                drop(callId);
            }
        }
    }

    /** Shows the other nodes this one's copy, if it has one that it is sure of. */
    void publish(UUID callId) {
        if (calls.get(callId) instanceof Own own) {
            actions.accept(new Action.Publish(own.copy()));
        }
    }

    void doubtAll() {
        calls.replaceAll((callId, tenure) -> tenure instanceof Own own ? new InDoubt(own, own.copy()) : tenure);
    }

    /** No member has a better claim to the calls that are left. */
    @SuppressWarnings("ReferenceEquality") // A step always makes a new copy.
    void confirmAll() {
        for (UUID callId : callsThat(InDoubt.class::isInstance)) {
            if (calls.get(callId) instanceof InDoubt doubt) {
                Copy latest = doubt.latest();
                calls.put(callId, doubt.before());
                if (latest == null) {
                    stepped(callId, null, null, true);
                } else if (latest != doubt.copy()) {
                    stepped(callId, latest.call(), latest.listing(), true);
                }
            }
        }
    }

    private void outlived(UUID callId) {
        publish(callId);
        if (calls.get(callId) instanceof Foreign) {
            disputed.add(callId);
        }
    }

    private boolean outlives(@Nullable Tenure tenure, Instant end) {
        if (tenure instanceof Foreign foreign) {
            return outlives(foreign.replica(), end);
        }
        Copy mine = copyOf(tenure);
        return mine != null && !mine.hasEnded() && mine.call().isAnswered() && outlives(mine.takenOverAt(), end);
    }

    private boolean outlives(Replica replica, Instant end) {
        return !replica.hasEnded() && replica.answered() && outlives(replica.takenOverAt(), end);
    }

    /** In the first version every end holds, and such a member would withdraw a live copy as often as it saw one. */
    private boolean outlives(Instant takenOverAt, Instant end) {
        return takenOverAt.isAfter(end) && !members.includeFirstVersion();
    }

    private void tellEnd(String member, UUID callId) {
        Instant end = ended.takenOverAt(callId);
        if (end != null) {
            actions.accept(new Action.Send(member, ClusterMessage.of(List.of(new End(callId, end)))));
        }
    }

    private void drop(UUID callId) {
        if (copyOf(calls.remove(callId)) != null) {
            surrender(callId);
        }
        actions.accept(new Action.Unlist(callId));
    }

    private void surrender(UUID callId) {
        dormant.remove(callId);
        actions.accept(new Action.Erase(callId));
        actions.accept(new Action.Surrender(callId));
    }

    private static @Nullable Copy copyOf(@Nullable Tenure tenure) {
        return tenure == null ? null : tenure.copy();
    }
}
