package org.eatf.sbb;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EventObject;
import java.util.List;
import java.util.UUID;
import javax.slee.ActivityContextInterface;
import javax.slee.InitialEventSelector;
import javax.slee.RolledBackContext;
import javax.slee.SLEEException;
import javax.slee.SbbContext;
import javax.slee.UnrecognizedActivityException;
import javax.slee.facilities.TimerEvent;
import javax.slee.facilities.TimerFacility;
import javax.slee.facilities.TimerID;
import javax.slee.facilities.TimerOptions;
import javax.slee.nullactivity.NullActivity;
import javax.slee.nullactivity.NullActivityContextInterfaceFactory;
import javax.slee.nullactivity.NullActivityFactory;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.Context;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Routing;
import org.eatf.callcontrol.Step;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Outcome;
import org.eatf.callcontrol.fact.Party;
import org.eatf.sbb.internal.CallClock;
import org.jspecify.annotations.Nullable;

/**
 * One entity for each call, named by its call id. Between events it is attached only to a null activity, which carries
 * the call's one timer.
 */
@SuppressWarnings("NullAway.Init") // The SLEE calls setSbbContext before anything else.
public abstract class CallSbb extends SipSbb {
    private static final int MOST_RETRY_DOUBLINGS = 8;
    /** Timers on a common grid share one wake-up of the event thread. */
    private static final long TIMER_GRID_MILLIS = 20;

    private TimerFacility timers;
    private NullActivityFactory nullActivities;
    private NullActivityContextInterfaceFactory nullActivityContexts;

    public abstract @Nullable UUID getCallId();

    public abstract void setCallId(UUID callId);

    public abstract @Nullable Call getCall();

    public abstract void setCall(@Nullable Call call);

    /** Is set with the call id. */
    public abstract CallClock getClock();

    public abstract void setClock(CallClock clock);

    public abstract @Nullable TimerID getTimer();

    public abstract void setTimer(TimerID timer);

    /** When the timer expires, by the steady clock; null while none is set. */
    public abstract @Nullable Instant getTimerAt();

    public abstract void setTimerAt(@Nullable Instant at);

    /** How many timer events in a row have failed. */
    public abstract int getTimerFaults();

    public abstract void setTimerFaults(int faults);

    /** The reason of an {@link Event.OwnerGone} that failed. Nobody sends that twice, so the timer repeats it. */
    public abstract @Nullable String getOwnerGone();

    public abstract void setOwnerGone(@Nullable String reason);

    @Override
    public void setSbbContext(SbbContext sbbContext) {
        super.setSbbContext(sbbContext);
        timers = lookUp("slee/facilities/timer", TimerFacility.class);
        nullActivities = lookUp("slee/nullactivity/factory", NullActivityFactory.class);
        nullActivityContexts =
                lookUp("slee/nullactivity/activitycontextinterfacefactory", NullActivityContextInterfaceFactory.class);
    }

    public InitialEventSelector selectForSip(InitialEventSelector selector) {
        return select(selector, route((EventObject) selector.getEvent()).callId());
    }

    public InitialEventSelector selectForNotice(InitialEventSelector selector) {
        UUID callId = ((Notice) selector.getEvent()).callId();
        return select(selector, switchboard.hasEntity(callId) ? callId : null);
    }

    @Override
    void onSip(Arrival arrival) {
        if (arrival.routing() instanceof Routing.NewCall fresh) {
            begin(fresh.callId(), (Event.Received) arrival.event());
        } else {
            handle(requireNonNull(arrival.callId()), arrival.event());
        }
    }

    public void onNotice(Notice notice, ActivityContextInterface activity) {
        activity.detach(context.getSbbLocalObject());
        handle(notice.callId(), notice.event());
    }

    public void onTimer(TimerEvent event, ActivityContextInterface activity) {
        setTimerAt(null);
        setTimerFaults(0);
        String ownerGone = getOwnerGone();
        setOwnerGone(null);
        handle(requireNonNull(getCallId()), ownerGone == null ? new Event.Tick() : new Event.OwnerGone(ownerGone));
    }

    /** The call is as it was before the event that failed, and goes on from there. */
    @Override
    public void sbbRolledBack(RolledBackContext rolledBack) {
        Object failed = rolledBack.getEvent();
        if (failed instanceof EventObject sipEvent) {
            Arrival arrival = switchboard.arrival(sipEvent);
            recover(requireNonNull(arrival.callId()), arrival.event());
        } else if (failed instanceof Notice notice) {
            recover(notice.callId(), notice.event());
        } else {
            setTimerAt(null);
            recover(requireNonNull(getCallId()), new Event.Tick());
        }
    }

    @Override
    public void sbbRemove() {
        UUID callId = getCallId();
        if (callId != null && getCall() != null) {
            switchboard.publish(callId, new Step(null, List.of(), null, null), getClock(), () -> {});
        }
    }

    private static InitialEventSelector select(InitialEventSelector selector, @Nullable UUID callId) {
        selector.setInitialEvent(callId != null);
        selector.setCustomName(callId == null ? null : callId.toString());
        return selector;
    }

    private void begin(UUID callId, Event.Received invite) {
        becomeEntityOf(callId);
        setClock(CallClock.setBy(switchboard.clock()));
        Context callContext = callContext();
        apply(CallControl.begin(callId, invite.message(), switchboard.directory(), callContext), callContext.now());
    }

    private void becomeEntityOf(UUID callId) {
        try {
            nullActivityContexts
                    .getActivityContextInterface(nullActivities.createNullActivity())
                    .attach(context.getSbbLocalObject());
        } catch (UnrecognizedActivityException e) {
            throw new SLEEException("The SLEE does not know its own null activity", e);
        }
        setCallId(callId);
    }

    /** The switchboard keeps the change until it is told otherwise, since a rollback undoes all of this. */
    private void takeOwnerChange(UUID callId) {
        Switchboard.OwnerChange change = switchboard.ownerChangeOf(callId);
        if (change != null) {
            if (getCallId() == null) {
                becomeEntityOf(callId);
            }
            setCall(change.call());
            setClock(change.clock());
        }
    }

    private void handle(UUID callId, Event event) {
        takeOwnerChange(callId);
        if (getCall() == null) {
            end();
            switchboard.ownerChangeTaken(callId);
            return;
        }
        if (switchboard.defers(callId, event)) {
            return;
        }
        Context callContext = callContext();
        apply(CallControl.handle(requireNonNull(getCall()), event, callContext), callContext.now());
    }

    private Context callContext() {
        return switchboard.context(getClock().fromSteady(switchboard.clock().instant()));
    }

    private void apply(Step step, Instant now) {
        UUID callId = requireNonNull(getCallId());
        setCall(step.call());
        if (step.call() == null) {
            end();
        } else if (step.wakeAt() != null) {
            wakeBy(getClock().toSteady(step.wakeAt()));
        }
        // A rollback cannot undo what follows, so it comes last.
        switchboard.ownerChangeTaken(callId);
        TimesOfDay times = new TimesOfDay(switchboard.clock(), getClock());
        List<Effect> actions = new ArrayList<>();
        Effects sender = effects;
        for (Effect effect : step.effects()) {
            if (effect instanceof Effect.Audit audit) {
                sender.carryOut(callId, times.of(now, audit.fact()), List.of(new Effect.Audit(times.of(audit.fact()))));
            } else {
                actions.add(effect);
            }
        }
        Runnable sendOnce = () -> {
            sender.carryOut(callId, times.of(now), actions);
            actions.clear();
        };
        try {
            switchboard.publish(callId, step, getClock(), sendOnce);
        } catch (RuntimeException | Error e) {
            // The directory has the step already, and a call that cannot be stored can still be served.
            sendOnce.run();
            sender.fault("call " + callId + ", storing", e);
        }
    }

    /** A timer that is set for an earlier time stays: its tick finds nothing due, and sets the next one. */
    private void wakeBy(Instant wakeAt) {
        Instant armed = getTimerAt();
        if (armed != null) {
            if (!wakeAt.isBefore(armed)) {
                return;
            }
            timers.cancelTimer(getTimer());
        }
        long roundedUp = (wakeAt.toEpochMilli() / TIMER_GRID_MILLIS + 1) * TIMER_GRID_MILLIS;
        setTimer(timers.setTimer(ownActivity(), null, roundedUp, new TimerOptions()));
        setTimerAt(wakeAt);
    }

    private void recover(UUID callId, Event failed) {
        takeOwnerChange(callId);
        effects.carryOut(getCallId(), switchboard.timeOfDay(), Effects.ofFault(getCallId(), failed));
        if (getCallId() == null) {
            return;
        }
        if (failed instanceof Event.Release release) {
            abandon(release.reason());
        } else if (failed instanceof Event.OwnerGone gone) {
            setOwnerGone(gone.reason());
            retryTimer();
        } else if (failed instanceof Event.Tick || getCall() == null) {
            retryTimer();
        }
        switchboard.ownerChangeTaken(callId);
    }

    private void retryTimer() {
        if (!switchboard.liveCalls().contains(requireNonNull(getCallId()))) {
            end();
            return;
        }
        int faults = getTimerFaults();
        setTimerFaults(Math.min(faults + 1, MOST_RETRY_DOUBLINGS));
        wakeBy(switchboard.clock().instant().plus(Duration.ofSeconds(1L << faults)));
    }

    /** The last way out for a call whose state cannot even be released. */
    private void abandon(String reason) {
        UUID callId = requireNonNull(getCallId());
        if (switchboard.liveCalls().contains(callId)) {
            Fact ended = new Fact.CallEnded(
                    callId,
                    Outcome.RELEASED,
                    Party.OPERATOR,
                    reason + " (dropped without BYE after an internal fault)");
            effects.carryOut(callId, switchboard.timeOfDay(), List.of(new Effect.Audit(ended)));
        }
        end();
    }

    private void end() {
        ((NullActivity) ownActivity().getActivity()).endActivity();
    }

    private ActivityContextInterface ownActivity() {
        return context.getActivities()[0];
    }
}
