package org.eatf.ejb.management;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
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
        CallEnds ends,
        LiveSettings settings,
        SharedSettings shared,
        Function<String, ChangeTrail> trails) {
    private static final Duration RELEASE_LIMIT = Duration.ofSeconds(2);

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
                .map(call -> row(call, filter.values().containsKey("id")))
                .toList();
        return new Reply(request.number(), Result.DONE, "", newest, matching.size());
    }

    private Reply release(Request request, UUID callId, String reason, ChangeTrail trail) {
        if (service.calls().find(callId).isEmpty()) {
            return Reply.of(request, Result.NO_SUCH_CALL, "");
        }
        trail.record(OperatorAction.CALL_RELEASED, callId, reason);
        if (ends.endsAfter(callId, () -> service.release(callId, reason), RELEASE_LIMIT)) {
            return Reply.of(request, Result.DONE, "");
        }
        return Reply.of(
                request,
                Result.FAILED,
                service.calls().find(callId).isPresent()
                        ? "the call has not ended yet, though it still may"
                        : "the call has left this node meanwhile; list the calls, and try again");
    }

    private Reply take(Request request, String key, Revision revision) {
        return shared.take(request.user(), key, revision)
                ? Reply.of(request, Result.DONE, "")
                : Reply.of(request, Result.REFUSED, "a later change of " + key + " has come first, and stands");
    }

    private LiveCall row(CallSummary call, boolean withLegs) {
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
                withLegs ? CallsBean.legs(call) : List.of());
    }

    private static Reply done(Request request, Runnable work) {
        work.run();
        return Reply.of(request, Result.DONE, "");
    }

    private static @Nullable String optional(List<String> arguments, int index) {
        return index < arguments.size() ? arguments.get(index) : null;
    }
}
