package org.eatf.sbb;

import java.text.ParseException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import javax.sip.SipException;
import javax.sip.message.Message;
import javax.sip.message.MessageFactory;
import javax.sip.message.Request;
import javax.sip.message.Response;
import javax.slee.SbbID;
import javax.slee.UnrecognizedComponentException;
import javax.slee.facilities.AlarmFacility;
import javax.slee.facilities.Level;
import net.java.slee.resource.sip.SleeSipProvider;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.internal.InviteTransactions;
import org.eatf.callcontrol.message.internal.MessageCarrier;
import org.jspecify.annotations.Nullable;

/** Carries out what call control wants. A message cannot be unsent, so one effect's failure never stops the others. */
record Effects(SleeSipProvider sip, Switchboard switchboard, AlarmFacility alarms, SbbID sbb) {

    /** What is done in place of a step that failed: the trail says so, and a request is not left waiting. */
    static List<Effect> ofFault(@Nullable UUID callId, Event event) {
        List<Effect> effects = new ArrayList<>();
        String what = event.getClass().getSimpleName();
        effects.add(new Effect.Audit(new Fact.Decision(
                callId, DecisionKind.FAULT, "an internal fault undid the handling of an event: " + what)));
        if (event instanceof Event.Received received
                && received.message().isRequest()
                && !received.message().is("ACK")) {
            effects.add(new Effect.Send(
                    received.message().response(500, UUID.randomUUID().toString())));
        }
        return effects;
    }

    void carryOut(@Nullable UUID callId, Instant at, List<Effect> effects) {
        for (Effect effect : effects) {
            try {
                carryOut(callId, at, effect);
            } catch (SipException | ParseException | RuntimeException | Error e) {
                fault(
                        (callId == null ? "" : "call " + callId + ", ")
                                + effect.getClass().getSimpleName(),
                        e);
                reportUnsent(callId, effect);
            }
        }
    }

    void fault(String where, Throwable cause) {
        try {
            alarms.createAlarm(sbb, Level.SEVERE, EatfService.FAULT_ALARM, where, cause, System.currentTimeMillis());
        } catch (UnrecognizedComponentException e) {
            throw new IllegalStateException(e);
        }
    }

    private void carryOut(@Nullable UUID callId, Instant at, Effect effect) throws SipException, ParseException {
        if (effect instanceof Effect.Send send) {
            send(send.message());
        } else if (effect instanceof Effect.Audit audit) {
            switchboard.record(at, audit.fact());
        } else if (effect instanceof Effect.Notify notify) {
            switchboard.deliver(notify.callId(), notify.event());
        } else if (effect instanceof Effect.Resume resume) {
            // Only an adaptor that can resume a transaction describes one.
            ((InviteTransactions) sip).resume(resume.invite(), resume.transaction(), resume.retransmit());
        } else if (effect instanceof Effect.Conclude conclude) {
            if (sip instanceof InviteTransactions transactions) {
                transactions.conclude(conclude.response());
            }
        } else if (effect instanceof Effect.NoNextHop) {
            raiseNoNextHop(callId, at);
        } else if (!(effect instanceof Effect.Store)) {
            throw new IllegalArgumentException("An effect of an unknown kind");
        }
    }

    private void send(SipMessage message) throws SipException, ParseException {
        if (!message.isRequest()) {
            if (!switchboard.sendsBack(message)) {
                sip.sendResponse((Response) toJainSip(message));
            }
            return;
        }
        Request request = (Request) toJainSip(message);
        if (message.is(Request.ACK)) {
            sip.sendRequest(request);
        } else {
            sip.getNewClientTransaction(request).sendRequest();
        }
    }

    /** Another adaptor than ours takes only the text. */
    private Message toJainSip(SipMessage message) throws ParseException {
        MessageFactory factory = sip.getMessageFactory();
        if (factory instanceof MessageCarrier.Factory carriers) {
            return (Message) carriers.carrierOf(message);
        }
        return message.isRequest()
                ? factory.createRequest(message.toString())
                : factory.createResponse(message.toString());
    }

    private void raiseNoNextHop(@Nullable UUID callId, Instant at) {
        String message = callId == null ? "an emergency call" : "call " + callId;
        try {
            alarms.createAlarm(sbb, Level.SEVERE, EatfService.NO_NEXT_HOP_ALARM, message, at.toEpochMilli());
        } catch (UnrecognizedComponentException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A request that never got a transaction would never time out, and its call would wait for ever. */
    private void reportUnsent(@Nullable UUID callId, Effect effect) {
        if (callId != null
                && effect instanceof Effect.Send send
                && send.message().isRequest()
                && !send.message().is(Request.ACK)) {
            switchboard.tell(callId, new Event.Unanswered(send.message(), Event.Cause.TRANSPORT));
        }
    }
}
