package org.eatf.callcontrol.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.flow.Node;
import org.eatf.callcontrol.message.SipMessage;

/** Stands at the EATF's edge and holds it to its promises, from the messages and the clock alone. */
final class Observer {

    /** What the runs have reached, so that a simulation that has gone tame is noticed. */
    final Set<String> reached = new HashSet<>();

    private final Node node;
    private final Map<UUID, CallWatch> calls = new HashMap<>();
    private final Map<String, LegWatch> legs = new HashMap<>();
    private final Map<String, SipMessage> finalResponses = new HashMap<>();
    private final Set<String> unanswered = new HashSet<>();
    private final Set<String> unacknowledged = new HashSet<>();
    private final Set<String> acknowledged = new HashSet<>();
    private final Set<SipMessage> seen = new HashSet<>();
    private final Set<UUID> openTransfers = new HashSet<>();
    private SipMessage received;

    Observer(Node node) {
        this.node = node;
    }

    static void require(boolean promise, String otherwise) {
        if (!promise) {
            throw new AssertionError(otherwise);
        }
    }

    /** Notes an event from the wire as it really was. */
    void before(Event event) {
        received = event instanceof Event.Unanswered lost ? lost.asResponse() : ((Event.Received) event).message();
        if (received.isRequest() && !received.is("ACK") && !finalResponses.containsKey(transaction(received))) {
            unanswered.add(transaction(received));
        } else if (received.isRequest()) {
            finalResponses.remove(transaction(received));
        }
        if (received.isSuccess() && received.is("INVITE") && !acknowledged.contains(exchange(received))) {
            unacknowledged.add(exchange(received));
        }
    }

    void after(Event event, List<Effect> effects) {
        SipMessage cause = received;
        received = null;
        List<SipMessage> sent = new ArrayList<>();
        for (Effect effect : effects) {
            if (effect instanceof Effect.Audit audit) {
                fact(audit.fact(), cause);
            } else if (effect instanceof Effect.Send send) {
                sent.add(send.message());
            }
        }
        if (cause != null && !isRefusedAtOnce(cause, sent)) {
            message(cause, false);
        } else if (cause != null && cause.is("INVITE") && legs.containsKey(cause.callId())) {
            Optional.ofNullable(legs.get(cause.callId()).dialogOf(cause)).ifPresent(dialog -> dialog.overtaken = true);
        }
        for (SipMessage message : sent) {
            account(message);
            message(message, true);
        }
        calls.values().forEach(call -> call.stepped(now()));
    }

    void nodeLost() {
        legs.values().forEach(leg -> leg.dialogs.values().forEach(DialogWatch::nodeLost));
    }

    /** The Call-ID of the remote leg of the call that this access leg belongs to; null if it belongs to none. */
    String remoteLegOf(String callId) {
        LegWatch leg = legs.get(callId);
        return leg == null ? null : leg.call.leg(Leg.REMOTE).invite.callId();
    }

    /** The same, but null unless the access leg serves a call that is up. */
    String remoteLegServing(String callId) {
        LegWatch leg = legs.get(callId);
        return leg != null && !leg.call.ended && leg == leg.call.servingLeg() ? remoteLegOf(callId) : null;
    }

    /** The media of a call that its caller has abandoned cannot be mended. */
    void checkMedia(Predicate<String> isAbandoned) {
        calls.values().stream()
                .filter(call -> !isAbandoned.test(call.servingLeg().invite.callId()))
                .forEach(CallWatch::checkMedia);
    }

    void checkAllIsOver() {
        require(node.isEmpty(), "state is left after all have hung up");
        require(unanswered.isEmpty(), "requests without a final response: " + unanswered);
        require(unacknowledged.isEmpty(), "2xx responses without an ACK: " + unacknowledged);
        require(openTransfers.isEmpty(), "a transfer has no result in the trail");
        for (CallWatch call : calls.values()) {
            require(call.ended, "a call has no end in the trail");
            call.legs.forEach(leg -> require(
                    leg.serving() == null || leg.serving().denied, "a dialog on the " + leg.leg + " leg was left up"));
        }
    }

    private void fact(Fact fact, SipMessage cause) {
        if (fact instanceof Fact.LegOpened opened) {
            CallWatch call = calls.computeIfAbsent(opened.callId(), id -> new CallWatch());
            LegWatch leg = new LegWatch(call, opened.leg());
            leg.invite = opened.leg() == Leg.REMOTE ? null : cause;
            call.legs.add(leg);
            legs.put(opened.sipCallId(), leg);
        } else if (fact instanceof Fact.CallEnded end) {
            CallWatch call = calls.get(end.callId());
            require(!call.ended, "a call ended twice");
            require(
                    cause == null
                            ? call.mayExpire(now(), node.settings)
                            : call.isEndedBy(legs.get(cause.callId()), cause, node.settings),
                    "the call was ended without cause: " + end.reason());
            call.ended = true;
            reached.add("call " + end.outcome());
        } else if (fact instanceof Fact.TransferRequested requested) {
            openTransfers.add(requested.transferId());
        } else if (fact instanceof Fact.TransferEnded end) {
            require(
                    openTransfers.remove(end.transferId()) && end.status() > 0,
                    "a transfer ended twice, or without a status");
            reached.add("transfer " + end.result());
            reached.add(end.result() + " " + end.phase());
        } else if (fact instanceof Fact.Decision decision) {
            reached.add(decision.kind().name());
        }
    }

    private void account(SipMessage sent) {
        if (sent.status() >= 200) {
            SipMessage earlier = finalResponses.put(transaction(sent), sent);
            boolean repeat = sent.is("CANCEL") || (sent.isSuccess() && sent.is("INVITE") && sent.equals(earlier));
            require(unanswered.remove(transaction(sent)) || repeat, "a second final response, or one to no request");
        } else if (sent.status() > 0) {
            require(unanswered.contains(transaction(sent)), "a provisional response after the final one");
        } else if (sent.is("ACK")) {
            unacknowledged.remove(exchange(sent));
            acknowledged.add(exchange(sent));
        }
    }

    private void message(SipMessage message, boolean sent) {
        LegWatch leg = legs.get(message.callId());
        if (leg == null || !seen.add(message)) {
            return;
        }
        leg.invite = leg.invite == null ? message : leg.invite;
        DialogWatch dialog = leg.dialogOf(message);
        if (message.status() >= 300 && message.branch().equals(leg.call.returning)) {
            leg.call.returning = null;
        }
        if (leg.isInitial(message) && message.status() >= 200 && leg.status == 0) {
            leg.status = message.status();
        }
        if (dialog != null) {
            transferOffers(leg, message, sent);
            leg.replaced |= !sent && leg.call.endsSourceOnly(leg, dialog, message);
            lifeOf(dialog, leg, message, sent);
            dialog.see(message, sent, leg.call.transferOffered);
        }
    }

    private void transferOffers(LegWatch leg, SipMessage message, boolean sent) {
        boolean offers = message.is("INVITE") || message.is("UPDATE");
        if (leg.leg == Leg.REMOTE && sent && message.isRequest() && message.header(Parties.TRANSFER_MARK) != null) {
            leg.call.transferOffered = true;
            leg.call.transferOffers.put(message.branch(), now());
        } else if (offers && message.status() >= 200) {
            boolean denied = leg.call.transferOffers.remove(message.branch()) != null && message.status() == 481;
            leg.call.offerDeniedAt = denied ? now() : leg.call.offerDeniedAt;
        }
    }

    private void lifeOf(DialogWatch dialog, LegWatch leg, SipMessage message, boolean sent) {
        dialog.denied |= !sent && message.status() == 481;
        if (message.isSuccess() && message.is("INVITE")) {
            dialog.confirmed = true;
            dialog.overtaken &= !sent;
            dialog.unacknowledgedSince = sent ? now() : dialog.unacknowledgedSince;
            dialog.unacknowledgedCseq = sent ? message.cseq() : dialog.unacknowledgedCseq;
        } else if (message.status() == 199) {
            dialog.ended = true;
        } else if (message.is("OPTIONS") && !sent && !message.isRequest()) {
            dialog.unansweredProbes = message.isSuccess() ? 0 : dialog.unansweredProbes + 1;
        } else if (message.isRequest()) {
            requestIn(dialog, leg, message, sent);
        }
    }

    private void bye(DialogWatch dialog, LegWatch leg, SipMessage request, boolean sent) {
        require(
                !sent
                        || dialog.overtaken
                        || dialog.unacknowledgedSince < 0
                        || now() - dialog.unacknowledgedSince >= World.TIMEOUT,
                "a BYE did not wait for the ACK");
        boolean cause31 = !sent
                && !dialog.ended
                && leg.leg == Leg.TARGET
                && request.text("reason").contains("cause=31");
        leg.call.targetReleasedAt = cause31 ? now() : leg.call.targetReleasedAt;
        dialog.ended = true;
        dialog.unacknowledgedSince = -1;
    }

    private void requestIn(DialogWatch dialog, LegWatch leg, SipMessage request, boolean sent) {
        if (request.is("BYE")) {
            bye(dialog, leg, request, sent);
        } else if (!sent
                && (request.is("INVITE") || (request.is("ACK") && request.cseq() == dialog.unacknowledgedCseq))) {
            dialog.unacknowledgedSince = -1;
            leg.call.targetReleasedAt = leg == leg.call.liveTarget() ? -1 : leg.call.targetReleasedAt;
            leg.call.returning = request.text("reason").contains("cause=487") ? request.branch() : leg.call.returning;
        } else if (!sent && request.is("UPDATE") && request.text("reason").contains("cause=487")) {
            leg.call.returned();
        } else if (sent && request.is("CANCEL")) {
            dialog.withdraw(request);
        }
    }

    /** Such a request changes nothing in its dialog. */
    private static boolean isRefusedAtOnce(SipMessage request, List<SipMessage> sent) {
        return request.isRequest()
                && sent.stream()
                        .anyMatch(response -> response.status() >= 300
                                && transaction(response).equals(transaction(request)));
    }

    private long now() {
        return node.now.toEpochMilli() - Node.START.toEpochMilli();
    }

    private static String transaction(SipMessage message) {
        return message.branch() + " " + message.method();
    }

    private static String exchange(SipMessage message) {
        return message.callId() + " " + message.toTag() + " " + message.cseq();
    }
}
