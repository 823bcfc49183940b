package org.eatf.callcontrol.call;

import java.time.Instant;
import java.util.UUID;
import java.util.function.Function;
import org.eatf.callcontrol.Context;
import org.eatf.callcontrol.Directory;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Step;
import org.eatf.callcontrol.internal.anchoring.Anchoring;
import org.eatf.callcontrol.internal.anchoring.Forks;
import org.eatf.callcontrol.internal.anchoring.Probes;
import org.eatf.callcontrol.internal.recovery.Dormancy;
import org.eatf.callcontrol.internal.recovery.Takeover;
import org.eatf.callcontrol.internal.release.Ending;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.DialogReferences;
import org.eatf.callcontrol.internal.transfer.Restoring;
import org.eatf.callcontrol.internal.transfer.Returns;
import org.eatf.callcontrol.internal.transfer.TransferOffers;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** Runs one step of one call: the event's own rule, then whatever was waiting for it, then the next wake-up time. */
public final class Machine {
    private Machine() {}

    public static Step begin(UUID callId, SipMessage invite, Directory directory, Context context) {
        Call call = new Call(CallState.of(callId, invite, context.now(), context.random()));
        CallTurn turn = turn(call, context);
        Anchoring.begin(turn, invite, directory, context.draining());
        return finish(call, turn);
    }

    public static Step step(Call call, Event event, Context context) {
        Call next = call.clone();
        CallTurn turn = turn(next, context);
        if (event instanceof Event.Rival rival) {
            Takeover.outnumber(turn.call, rival.copy().state);
        }
        if (Dormancy.admits(turn, event)) {
            apply(turn, event);
        }
        if (!next.isDormant()) {
            proceed(turn);
        }
        return finish(next, turn);
    }

    /** A request that passes the EATF outside any call, which must name dialogs as its addressee knows them. */
    public static SipMessage passing(SipMessage request, Context context) {
        return DialogReferences.mapped(request, states(context));
    }

    private static CallTurn turn(Call call, Context context) {
        return new CallTurn(call.state, context.now(), context.settings(), context.random(), states(context));
    }

    private static Function<UUID, @Nullable CallState> states(Context context) {
        return callId -> {
            Call call = context.calls().apply(callId);
            return call == null ? null : call.state;
        };
    }

    private static void apply(CallTurn turn, Event event) {
        if (event instanceof Event.Received received && received.message().isRequest()) {
            Requests.received(turn, received.message());
        } else if (event instanceof Event.Received received) {
            Forks.noteTransaction(turn, received.message(), received.transaction());
            Responses.received(turn, received.message(), true);
        } else if (event instanceof Event.Unanswered unanswered) {
            Responses.received(turn, unanswered.asResponse(), false);
        } else if (event instanceof Event.Release release) {
            Ending.byOperator(turn, release.reason());
        } else if (event instanceof Event.Redialled) {
            Probes.redialled(turn);
        } else if (event instanceof Event.Tick) {
            Timers.tick(turn);
        }
    }

    /** The remote leg takes one offer at a time: first an MSC's, then a returning UE's, then the EATF's own. */
    private static void proceed(CallTurn turn) {
        TransferOffers.proceed(turn);
        Returns.proceed(turn);
        if (!Returns.isWaiting(turn)) {
            Restoring.proceed(turn);
        }
    }

    private static Step finish(Call call, CallTurn turn) {
        turn.dialogs.dropSpentTargets();
        Instant wakeAt = call.isDormant() ? Dormancy.deadline(turn.call) : Timers.next(turn);
        return wakeAt == null
                ? new Step(null, turn.effects(), null, null)
                : new Step(call, turn.effects(), wakeAt, Eligibility.listing(call, turn.settings));
    }
}
