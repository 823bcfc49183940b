package org.eatf.ejb.management;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eatf.ejb.management.NodeMessage.Action;
import org.eatf.ejb.management.NodeMessage.Reply;
import org.eatf.ejb.management.NodeMessage.Result;
import org.eatf.ejb.management.Nodes.Asked;
import org.eatf.ejb.management.internal.ClusterMXBean.LiveCall;
import org.eatf.ejb.management.internal.ClusterMXBean.LiveCalls;

/** The live calls of all nodes. Each look-up is recorded first. */
record ClusterCalls(Nodes nodes, Trail trail, Consumer<String> lookUps) {
    static final int MOST = 100_000;

    /** Searches the audit trail. */
    interface Trail {
        /** Those of these calls, none older than {@code since}, that pass {@link CallFilter#RECORDED}. It throws if it cannot tell. */
        Set<String> among(Set<String> callIds, Instant since, CallFilter filter);
    }

    LiveCalls list(CallFilter filter, int limit) {
        if (limit < 1 || limit > MOST) {
            throw new IllegalArgumentException("The limit is " + limit + ": expected 1 to " + MOST);
        }
        lookUps.accept("the cluster's live calls" + filter.inWords());
        if (!filter.needsTrail()) {
            return gather(filter, limit);
        }
        LiveCalls live = gather(filter, MOST);
        if (live.calls().isEmpty()) {
            return live;
        }
        Set<String> ids = trail.among(
                live.calls().stream().map(LiveCall::callId).collect(Collectors.toSet()),
                startOf(live.calls().get(live.calls().size() - 1)),
                filter);
        List<LiveCall> calls = live.calls().stream()
                .filter(call -> ids.contains(call.callId()))
                .toList();
        List<String> remarks = new ArrayList<>(live.remarks());
        nodes.rows().stream()
                .filter(node -> node.health() != null && node.health().backlogAgeSeconds() > 1)
                .forEach(node -> remarks.add("This search needs the audit trail, which lacks the last %d s of node %s."
                        .formatted(requireNonNull(node.health()).backlogAgeSeconds(), node.name())));
        return new LiveCalls(calls.stream().limit(limit).toList(), calls.size(), remarks);
    }

    LiveCall show(String id) {
        lookUps.accept("live call " + id);
        LiveCalls found = gather(CallFilter.of("id", id), 2);
        if (found.calls().size() > 1) {
            throw new IllegalArgumentException("The id %s is ambiguous: both %s and %s begin so"
                    .formatted(
                            id,
                            found.calls().get(0).callId(),
                            found.calls().get(1).callId()));
        }
        return found.calls().stream().findFirst().orElseThrow(() -> notFound(id, found.remarks()));
    }

    /** All are asked, since a call may change its node at any moment. */
    void release(UUID callId, String reason) {
        List<Asked> asked = nodes.askAll(Action.RELEASE, List.of(callId.toString(), reason));
        List<Asked> unsure = asked.stream()
                .filter(node -> node.result() != Result.DONE && node.result() != Result.NO_SUCH_CALL)
                .toList();
        List<String> excuses = unsure.stream().map(node -> node.excuse() + ".").toList();
        if (asked.stream().anyMatch(node -> node.result() == Result.DONE)) {
            return;
        }
        if (unsure.stream().anyMatch(node -> node.reply() != null)) {
            throw new IllegalStateException(
                    "It is not known whether the call is released. " + String.join(" ", excuses));
        }
        throw notFound(callId.toString(), excuses);
    }

    private static RuntimeException notFound(String id, List<String> unanswered) {
        return unanswered.isEmpty()
                ? new IllegalArgumentException("No live call has the id " + id)
                : new IllegalStateException("No node that answered has a live call with the id " + id + ". "
                        + String.join(" ", unanswered));
    }

    private LiveCalls gather(CallFilter filter, int limit) {
        Map<String, LiveCall> calls = new LinkedHashMap<>();
        List<String> remarks = new ArrayList<>();
        int matching = 0;
        for (Asked asked : nodes.askAll(Action.LIST, List.of(filter.lines(), Integer.toString(limit)))) {
            if (asked.result() == Result.DONE) {
                Reply reply = requireNonNull(asked.reply()).join();
                matching += reply.matching();
                for (LiveCall call : reply.calls()) {
                    // While it changes hands, two nodes have it.
                    matching -= calls.putIfAbsent(call.callId(), call) == null ? 0 : 1;
                }
            } else if (asked.node().self() && asked.result() == Result.REFUSED) {
                throw new IllegalArgumentException(
                        requireNonNull(asked.reply()).join().text());
            } else if (asked.node().state().equals(Roster.MISSING)) {
                remarks.add(asked.excuse() + ". If it is only cut off, calls that it has taken since are left out.");
            } else {
                remarks.add(asked.excuse() + ". Its calls are left out.");
            }
        }
        List<LiveCall> newest = calls.values().stream()
                .map(call -> Map.entry(startOf(call), call))
                .sorted(Map.Entry.comparingByKey(Comparator.reverseOrder()))
                .limit(limit)
                .map(Map.Entry::getValue)
                .toList();
        return new LiveCalls(newest, matching, remarks);
    }

    private static Instant startOf(LiveCall call) {
        return Instant.parse(call.startedAt());
    }
}
