package org.eatf.ejb.management;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.eatf.callcontrol.CallSummary;
import org.eatf.ejb.audit.OperatorAction;
import org.eatf.ejb.management.NodeMessage.Reply;
import org.eatf.ejb.management.NodeMessage.Request;
import org.eatf.ejb.management.NodeMessage.Result;
import org.eatf.ejb.management.internal.ClusterMXBean.LiveCall;
import org.eatf.sbb.EatfService;
import org.eatf.settings.LiveSettings;
import org.eatf.settings.internal.Revision;
import org.jspecify.annotations.Nullable;

/**
 * Does on this node what an operator has asked at any, and says truly how that went.
 *
 * @param trails gives the trail of a user's changes
 */
record NodeActions(
        NodeBean node,
        EatfService service,
        LiveSettings settings,
        SharedSettings shared,
        Function<String, ChangeTrail> trails) {
    private static final Duration RELEASE_LIMIT = Duration.ofSeconds(2);
    private static final Duration POLL = Duration.ofMillis(5);

    Reply serve(Request request) {
        List<String> arguments = request.arguments();
        ChangeTrail trail = trails.apply(request.user());
        try {
            return switch (request.action()) {
                case LIST -> list(request, CallFilter.parse(arguments.get(0)), Integer.parseInt(arguments.get(1)));
                case RELEASE -> release(request, UUID.fromString(arguments.get(0)), arguments.get(1), trail);
                case DRAIN -> done(request, () -> node.setDraining(true, trail));
                case RESUME -> done(request, () -> node.setDraining(false, trail));
                case CHECK_SETTING -> done(request, () -> settings.check(arguments.get(0), optional(arguments, 1)));
                case TAKE_SETTING ->
                    take(
                            request,
                            arguments.get(1),
                            new Revision(Long.parseLong(arguments.get(0)), optional(arguments, 2)));
            };
        } catch (IllegalArgumentException e) {
            return Reply.of(request, Result.REFUSED, String.valueOf(e.getMessage()));
        } catch (IllegalStateException e) {
            return Reply.of(request, Result.FAILED, Objects.requireNonNullElse(e.getMessage(), e.toString()));
        }
    }

    private Reply list(Request request, CallFilter filter, int limit) {
        List<CallSummary> matching =
                service.calls().stream().filter(filter.on(service.calls())).toList();
        List<LiveCall> newest = matching.stream()
                .sorted(Comparator.comparing(CallSummary::startedAt).reversed())
                .limit(limit)
                .map(this::row)
                .toList();
        return new Reply(request.number(), Result.DONE, "", newest, matching.size());
    }

    private Reply release(Request request, UUID callId, String reason, ChangeTrail trail) {
        if (service.calls().find(callId).isEmpty()) {
            return Reply.of(request, Result.NO_SUCH_CALL, "");
        }
        trail.record(OperatorAction.CALL_RELEASED, callId, reason);
        service.release(callId, reason);
        long deadline = System.nanoTime() + RELEASE_LIMIT.toNanos();
        while (service.calls().find(callId).isPresent()) {
            if (System.nanoTime() - deadline > 0) {
                return Reply.of(request, Result.FAILED, "the call has not ended yet, though it still may");
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        return Reply.of(request, Result.DONE, "");
    }

    private Reply take(Request request, String key, Revision revision) {
        return shared.take(request.user(), key, revision)
                ? Reply.of(request, Result.DONE, "")
                : Reply.of(request, Result.REFUSED, "a later change of " + key + " has come first, and stands");
    }

    private LiveCall row(CallSummary call) {
        return new LiveCall(
                call.callId().toString(),
                node.getName(),
                call.imei(),
                call.caller(),
                call.service(),
                call.state(),
                call.startedAt().toString(),
                Objects.toString(call.answeredAt(), null),
                call.transfers(),
                CallsBean.legs(call));
    }

    private static Reply done(Request request, Runnable work) {
        work.run();
        return Reply.of(request, Result.DONE, "");
    }

    private static @Nullable String optional(List<String> arguments, int index) {
        return index < arguments.size() ? arguments.get(index) : null;
    }
}
