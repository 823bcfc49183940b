package org.eatf.ejb.cluster;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.Step;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.call.Ids;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.ejb.cluster.SimulatedNode.Held;
import org.eatf.persistence.internal.CallProgress;
import org.eatf.sbb.internal.Incoming;

/**
 * Sees into every node, and holds the simulation to its invariants.
 *
 * <ol>
 *   <li>No node ends a call, refuses it with 480 or 481, or sends a request for it, while a node <em>within reach</em> serves
 *       a newer state: one that has been running, on the same side of any partition, for {@link #REACH}.
 *   <li>Once the faults are over, no call has two owners; once all have hung up, no node has anything left; and each call
 *       has an end in the trail.
 *   <li>Unless faults overlap, a call that its caller and its PSAP both still have can be hung up. So an end that the PSAP
 *       refused as out of order has not outranked the copy that went on.
 *   <li>Unless there is a partition as well, an ended call is never woken, no call ends twice, and no INVITE is anchored twice.
 * </ol>
 *
 * <p>The last two leave out a call whose latest state no running node had when its owner stopped, and one that both
 * sides of a partition changed and kept alive, since only one side's changes are kept.
 */
final class Referee {

    /** What a merge and the questions after it may take. */
    private static final int REACH = 10_000;

    private static final int JOURNAL_SHIPPED = 1000;

    /** How often each thing has happened, so that a test can see that the invariants had something to hold for. */
    static final class Tally {
        final Map<String, Long> counts = new TreeMap<>();

        void add(String what) {
            counts.merge(what, 1L, Long::sum);
        }
    }

    private static final class Story {
        String device;
        final List<Long> ends = new ArrayList<>();
        Instant endInTrail;
        SimulatedMachine answeredOn;
        long answeredAt;
        final Set<SimulatedNode> changedWhileApart = new HashSet<>();
        final Set<SimulatedNode> seenBy = new HashSet<>();
        boolean lostSteps;
    }

    boolean trailIsDown;

    private final SimulatedCluster cluster;
    private final Agenda agenda;
    private final Schedule.Kind kind;
    private final Tally tally;
    private final Map<UUID, Story> stories = new LinkedHashMap<>();

    Referee(SimulatedCluster cluster, Schedule.Kind kind, Tally tally) {
        this.cluster = cluster;
        this.kind = kind;
        this.tally = tally;
        agenda = cluster.agenda;
    }

    String nameOf(UUID callId) {
        return stories.get(callId).device;
    }

    void sawReplica(SimulatedNode node, UUID callId) {
        stories.get(callId).seenBy.add(node);
    }

    void anchored(SimulatedNode node, UUID callId, SipMessage invite) {
        Story story = new Story();
        story.device = invite.text("x-device");
        for (Story first : stories.values()) {
            boolean couldKnow = first.ends.isEmpty() || first.seenBy.contains(node);
            if (kind.endsOnce && first.device.equals(story.device) && couldKnow && !first.lostSteps) {
                fail(story, "was anchored twice");
            }
        }
        stories.put(callId, story);
        tally.add("calls");
    }

    Map<UUID, CallProgress> inTrail(SimulatedMachine starting) {
        Map<UUID, CallProgress> found = new HashMap<>();
        starting.calls.forEach((callId, state) -> {
            Story story = stories.get(callId);
            boolean ended = !story.ends.isEmpty();
            boolean answered = story.answeredOn != null
                    && story.answeredOn != starting
                    && !Stamping.read(state).isAnswered();
            if (!ended && !answered) {
                return;
            }
            tally.add(ended ? "ended calls found on a disk" : "answered calls found ringing on a disk");
            boolean endIsStored = ended && isStored(story.ends.get(0));
            boolean answerIsStored = answered && isStored(story.answeredAt);
            found.put(callId, new CallProgress(answerIsStored, endIsStored ? story.endInTrail : null));
            story.lostSteps |= !endIsStored
                    && !answerIsStored
                    && others(starting.node).stream()
                            .noneMatch(other -> other.isRunning()
                                    && (ended
                                            ? other.machine.ends.containsKey(callId)
                                            : other.directory.knows(callId)));
        });
        return found;
    }

    private boolean isStored(long recordedAt) {
        return !trailIsDown && recordedAt + JOURNAL_SHIPPED < agenda.now();
    }

    /** The node is about to crash, or to stand still. */
    void stops(SimulatedNode node) {
        stories.forEach((callId, story) -> {
            boolean endedHere = node.machine.ends.containsKey(callId);
            if ((node.calls.containsKey(callId) || endedHere)
                    && !cluster.isReplicated(node, callId)
                    && others(node).stream().anyMatch(SimulatedNode::isRunning)) {
                story.lostSteps = true;
            }
        });
    }

    void stepped(SimulatedNode node, UUID callId, Held before, Step step, boolean interrupted) {
        Story story = stories.get(callId);
        story.lostSteps |= interrupted;
        if (before != null && !before.listing().hasEnded()) {
            servesLiveCall(node, before.call(), step.call());
        }
        for (Effect effect : step.effects()) {
            if (effect instanceof Effect.Audit audit && audit.fact() instanceof Fact.CallAnswered) {
                story.answeredOn = node.machine;
                story.answeredAt = agenda.now();
            } else if (effect instanceof Effect.Audit audit && audit.fact() instanceof Fact.CallEnded ended) {
                agenda.trace(() -> node.id + " ends " + story.device + ": " + ended.reason());
                // A step that a pause cuts in two has recorded its facts before the node can know.
                if (!interrupted) {
                    requireNewest(node, callId, before, "ended");
                }
                story.ends.add(agenda.now());
                story.endInTrail = SimulatedMachine.BEGINNING.plusMillis(agenda.now() + node.machine.timeOfDayAhead);
            }
        }
    }

    /** The call is null after its last step. */
    private void servesLiveCall(SimulatedNode node, Call before, Call after) {
        Story story = stories.get(before.id());
        boolean awake = after == null || !after.isDormant();
        if (kind.endsOnce && !story.lostSteps && !story.ends.isEmpty() && awake) {
            fail(story, "has ended, and " + node.id + " serves it");
        }
        if (before.isDormant() && awake) {
            tally.add("calls taken over");
        }
        boolean heard = after != null && after.heardAt().isAfter(before.heardAt());
        if (heard && (hasRival(node, before.id()) || cluster.machines.stream().anyMatch(machine -> machine.cutOff))) {
            story.changedWhileApart.add(node);
        }
    }

    void surrenders(SimulatedNode node, UUID callId) {
        Story story = stories.get(callId);
        Held held = node.calls.get(callId);
        boolean losesChanges = held != null && !held.listing().hasEnded() && story.changedWhileApart.contains(node);
        story.lostSteps |= !kind.endsOnce && losesChanges && hasRival(node, callId);
    }

    private boolean hasRival(SimulatedNode node, UUID callId) {
        return others(node).stream()
                .filter(other -> !other.dead)
                .map(other -> other.calls.get(callId))
                .anyMatch(rival -> rival != null && !rival.listing().hasEnded());
    }

    void sends(SimulatedNode node, UUID callId, Held before, Step step) {
        boolean onlyProbes = step.call() != null && step.call().isDormant();
        // The newer state may be that of a node that had no way to learn of the end.
        boolean finishesLostEnd = before != null && before.listing().hasEnded() && stories.get(callId).lostSteps;
        for (Effect effect : step.effects()) {
            if (effect instanceof Effect.Send send && !onlyProbes && !finishesLostEnd && harms(send.message())) {
                requireNewest(node, callId, before, "sent " + send.message().startLine() + " for");
            }
        }
    }

    void foundNoCall(SimulatedNode node, Incoming incoming, List<Effect> effects) {
        if (effects.stream().noneMatch(effect -> effect instanceof Effect.Send send && harms(send.message()))) {
            return;
        }
        tally.add("refusals");
        SipMessage message = incoming.message();
        UUID named = Ids.callOf(message.isRequest() ? message.toTag() : message.fromTag());
        for (SimulatedNode other : withinReach(node)) {
            other.calls.forEach((callId, held) -> {
                boolean asked = named == null
                        ? isOnlyCallOf(message.text("x-device"), callId)
                                && held.listing().standing() == Listing.Standing.ACTIVE
                        : callId.equals(named) && !held.listing().hasEnded();
                if (asked && stories.get(callId).ends.isEmpty()) {
                    fail(
                            stories.get(callId),
                            "is with " + other.id + ", and " + node.id + " refused " + message.startLine());
                }
            });
        }
    }

    /** A device with two calls is rightly refused. */
    private boolean isOnlyCallOf(String device, UUID callId) {
        return stories.keySet().stream().allMatch(each -> nameOf(each).equals(device) == each.equals(callId));
    }

    private static boolean harms(SipMessage message) {
        return message.isRequest() ? !message.is("ACK") : message.status() == 480 || message.status() == 481;
    }

    private void requireNewest(SimulatedNode node, UUID callId, Held copy, String act) {
        for (SimulatedNode other : withinReach(node)) {
            Held rival = other.calls.get(callId);
            if (copy != null
                    && rival != null
                    && !rival.listing().hasEnded()
                    && !rival.call().isDormant()
                    && (rival.call().isAnswered() || !copy.call().isAnswered())
                    && CallControl.summary(rival.call()).transfers()
                            >= CallControl.summary(copy.call()).transfers()
                    && rival.call().heardAt().isAfter(copy.call().heardAt())) {
                fail(stories.get(callId), "is newer on " + other.id + ", and " + node.id + " " + act + " it");
            }
        }
    }

    private List<SimulatedNode> withinReach(SimulatedNode node) {
        long since = agenda.now() - REACH;
        return others(node).stream()
                .filter(other -> other.isRunning() && other.runningSince < since)
                .filter(other -> SimulatedCluster.connects(node, other)
                        && Math.max(node.machine.connectedSince, other.machine.connectedSince) < since)
                .filter(other -> !node.machine.firstVersion && !other.machine.firstVersion)
                .toList();
    }

    private List<SimulatedNode> others(SimulatedNode node) {
        return cluster.machines.stream()
                .map(machine -> machine.node)
                .filter(other -> other != null && other != node)
                .toList();
    }

    void faultsAreOver() {
        stories.forEach((callId, story) -> {
            long owners = cluster.machines.stream()
                    .map(machine -> machine.node.calls.get(callId))
                    .filter(held -> held != null && !held.listing().hasEnded())
                    .count();
            if (owners > 1) {
                fail(story, "has " + owners + " owners");
            }
        });
    }

    /** The caller has hung up a call that both ends still had. */
    void hungUp(String device, boolean endedWell) {
        tally.add("calls up after the faults");
        for (Story story : stories.values()) {
            if (story.device.equals(device) && kind.keepsCalls && !story.lostSteps && !endedWell) {
                fail(story, "was lost, though both of its ends still had it");
            }
        }
    }

    void allHaveHungUp() {
        stories.forEach((callId, story) -> {
            for (SimulatedMachine machine : cluster.machines) {
                if (machine.node.directory.knows(callId) || machine.calls.containsKey(callId)) {
                    fail(story, "is still on " + machine.node.id);
                }
            }
            if (story.ends.isEmpty() || (story.ends.size() > 1 && kind.endsOnce && !story.lostSteps)) {
                fail(story, "has " + story.ends.size() + " ends in the trail");
            }
            if (kind.endsOnce) {
                tally.add(story.lostSteps ? "calls left out for lost steps" : "calls held to one end");
            } else if (story.ends.size() > 1) {
                tally.add("calls that ended twice in a partition or overlapping faults");
            }
        });
    }

    private void fail(Story story, String what) {
        throw new AssertionError("at " + agenda.now() + " ms, the call of " + story.device + " " + what);
    }
}
