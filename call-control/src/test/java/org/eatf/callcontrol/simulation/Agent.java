package org.eatf.callcontrol.simulation;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.eatf.callcontrol.flow.PeerDialog;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Sdp;

/** One user agent in one dialog. It keeps the rules of SIP, and within them does what the dice say. */
final class Agent {

    final PeerDialog dialog;
    boolean confirmed;
    boolean ended;

    private final Site site;
    private final World world;
    private final Describer describer;
    private final Map<Long, SipMessage> acks = new HashMap<>();

    /** This agent's request whose offer, or wish for one, is unanswered. */
    private SipMessage offering;

    /** The EATF's request whose offer, or wish for one, is unanswered. */
    private SipMessage answering;

    /** This agent's response whose offer is unanswered. */
    private SipMessage offeredIn;

    private SipMessage inviteOut;
    private SipMessage inviteIn;
    private SipMessage unacknowledged;
    private SipMessage unpracked;
    private int timesInTheWay;
    private long rseqSent;
    private long rackSent;

    Agent(Site site, PeerDialog dialog, Describer describer) {
        this.site = site;
        this.world = site.world;
        this.dialog = dialog;
        this.describer = describer;
    }

    boolean owns(SipMessage message) {
        return message.text(message.isRequest() ? "from" : "to").equals(dialog.remote)
                && message.text(message.isRequest() ? "to" : "from").equals(dialog.local);
    }

    void renegotiate(String reason) {
        boolean invite = confirmed && (!reason.isEmpty() || world.chance(75));
        if (isBusy(invite)) {
            return;
        }
        String offer = invite && world.chance(20) ? "" : describer.offer(reason.isEmpty());
        String timer = world.chance(20) ? "Session-Expires: 90" : "";
        SipMessage request = PeerDialog.with(dialog.request(invite ? "INVITE" : "UPDATE"), reason, offer, timer);
        sent(request);
        site.send(request);
    }

    void chat() {
        site.send(dialog.request(world.pick("INFO", "UPDATE", "OPTIONS")));
    }

    void cancelReinvite() {
        if (confirmed && inviteOut != null) {
            site.send(PeerDialog.cancel(inviteOut));
        }
    }

    void bye(String reason) {
        if (!ended) {
            end();
            site.send(PeerDialog.with(dialog.request("BYE"), reason));
        }
    }

    void sent(SipMessage request) {
        offering = request;
        inviteOut = request.is("INVITE") ? request : inviteOut;
    }

    void takeInvite(SipMessage invite) {
        inviteIn = invite;
        answering = invite;
    }

    boolean mayAnswer() {
        return unpracked == null || unpracked.body().isEmpty();
    }

    void progress(int status, boolean reliable) {
        if (ended || inviteIn == null || (reliable && unpracked != null)) {
            return;
        }
        SipMessage response = dialog.response(inviteIn, status);
        if (reliable) {
            unpracked = described(PeerDialog.with(response, "Require: 100rel", "RSeq: " + ++rseqSent), inviteIn);
            repeat(unpracked, () -> inviteIn == null ? null : unpracked, 500);
        } else {
            site.send(response);
        }
    }

    void accept(SipMessage request) {
        SipMessage ok = described(dialog.response(request, 200).plus(request.headers("session-expires")), request);
        if (request.is("INVITE")) {
            inviteIn = null;
            unpracked = null;
            confirmed = true;
            unacknowledged = ok;
            repeat(ok, () -> unacknowledged, 500);
        } else {
            site.send(ok);
        }
    }

    void timedOut(SipMessage request) {
        if (request == offering && !request.toTag().isEmpty()) {
            offering = null;
            inviteOut = request == inviteOut ? null : inviteOut;
        }
    }

    void receive(SipMessage message) {
        if (!message.isRequest()) {
            response(message);
        } else if (message.is("ACK")) {
            acknowledged(message);
        } else if (message.is("CANCEL")) {
            site.send(message.response(200, ""));
            if (inviteIn != null && inviteIn.branch().equals(message.branch())) {
                refuse(inviteIn, 487);
            }
        } else if (ended) {
            site.send(message.response(481, ""));
        } else if (message.is("BYE")) {
            end();
            site.send(message.response(200, ""));
        } else if (message.is("PRACK")) {
            pracked(message);
        } else if (message.is("INVITE")
                || (message.is("UPDATE") && !message.body().isEmpty())) {
            offered(message);
        } else {
            site.send(dialog.response(message, world.mishap(10) ? world.pick(408, 480, 503) : 200));
        }
    }

    private boolean isBusy(boolean forInvite) {
        return offering != null
                || answering != null
                || offeredIn != null
                || (forInvite && (inviteIn != null || inviteOut != null));
    }

    /** A real agent has timers for what the network has lost. This one recovers when it has been in the way in a calm. */
    private void getUnstuck() {
        if (world.calm && confirmed && ++timesInTheWay % 5 == 0) {
            offering = null;
            answering = null;
            offeredIn = null;
            inviteIn = null;
            inviteOut = null;
        }
    }

    private void offered(SipMessage request) {
        boolean invite = request.is("INVITE");
        if (isBusy(invite)) {
            site.send(request.response(491, ""));
            getUnstuck();
            return;
        }
        answering = request;
        if (invite) {
            inviteIn = request;
            unpracked = null;
            if (world.mishap(10)) {
                progress(183, world.chance(70));
            }
        }
        if (!world.mishap(2)) {
            world.after(world.dice.nextInt(world.pick(10, 10, 300, 3000)), () -> decide(request, 20));
        }
    }

    private void decide(SipMessage request, int tries) {
        if (request != answering && request != inviteIn) {
            return;
        }
        if (world.mishap(12) || tries == 0) {
            refuse(request, world.pick(488, 488, 491, 491, 500, 422, 408));
        } else if (mayAnswer() || !request.is("INVITE")) {
            accept(request);
        } else {
            world.after(500, () -> decide(request, tries - 1));
        }
    }

    private void refuse(SipMessage request, int status) {
        answering = request == answering ? null : answering;
        if (request == inviteIn) {
            inviteIn = null;
            offeredIn = offeredIn == unpracked ? null : offeredIn;
            unpracked = null;
        }
        site.send(request.response(status, ""));
    }

    /** The response with the answer or the offer that the request still needs. */
    private SipMessage described(SipMessage response, SipMessage request) {
        if (request != answering) {
            return response;
        }
        answering = null;
        if (request.body().isEmpty()) {
            offeredIn = PeerDialog.with(response, describer.offer(true));
            return offeredIn;
        }
        return PeerDialog.with(response, answerTo(request));
    }

    private String answerTo(SipMessage offer) {
        describer.agreed(Sdp.of(offer));
        return describer.answer(Sdp.of(offer));
    }

    private void acknowledged(SipMessage ack) {
        if (unacknowledged != null && unacknowledged.cseq() == ack.cseq()) {
            answeredIn(ack, unacknowledged);
            unacknowledged = null;
        }
    }

    private void pracked(SipMessage prack) {
        boolean known = unpracked != null
                && prack.text("rack").equals(unpracked.text("rseq") + " " + unpracked.cseq() + " INVITE");
        if (known) {
            answeredIn(prack, unpracked);
            unpracked = null;
        }
        site.send(prack.response(known ? 200 : 481, ""));
    }

    private void answeredIn(SipMessage request, SipMessage response) {
        if (response == offeredIn) {
            offeredIn = null;
            if (!request.body().isEmpty()) {
                describer.agreed(Sdp.of(request));
            }
        }
    }

    private void response(SipMessage response) {
        boolean ours = answers(response, offering);
        if (response.status() >= 200 && answers(response, inviteOut)) {
            inviteOut = null;
        }
        if (response.status() >= 300) {
            offering = ours ? null : offering;
            if (deniesDialog(response) && world.chance(50)) {
                bye("");
            }
        } else if (response.isSuccess() && response.is("INVITE")) {
            confirmed = true;
            site.send(acks.computeIfAbsent(
                    response.cseq(), cseq -> PeerDialog.with(dialog.request("ACK", cseq), settle(response, ours))));
        } else if (response.isSuccess()) {
            settle(response, ours);
        } else if (response.isReliableProvisional() && !ended) {
            prack(response, ours);
        }
    }

    private boolean deniesDialog(SipMessage response) {
        return response.status() == 481 && confirmed && !response.is("CANCEL") && !response.is("PRACK");
    }

    private void prack(SipMessage response, boolean ours) {
        long rack = (response.cseq() << 32) + HeaderText.number(response.text("rseq"));
        if (rack > rackSent) {
            rackSent = rack;
            site.send(PeerDialog.with(dialog.prack(response), settle(response, ours)));
        }
    }

    /** Takes the answer in a response, or returns the answer to the offer in it. */
    private String settle(SipMessage response, boolean ours) {
        if (!ours || (response.body().isEmpty() && !response.isSuccess())) {
            return "";
        }
        boolean wantedOffer = offering.body().isEmpty();
        offering = null;
        if (response.body().isEmpty()) {
            return "";
        }
        describer.agreed(Sdp.of(response));
        return wantedOffer ? answerTo(response) : "";
    }

    private void repeat(SipMessage response, Supplier<SipMessage> current, long interval) {
        if (current.get() == response && interval < World.TIMEOUT) {
            site.send(response);
            world.after(interval, () -> repeat(response, current, interval * 2));
        } else if (response == unacknowledged) {
            bye("");
        }
    }

    private static boolean answers(SipMessage response, SipMessage request) {
        return request != null && request.branch().equals(response.branch()) && request.is(response.method());
    }

    private void end() {
        ended = true;
        if (confirmed && inviteIn != null) {
            refuse(inviteIn, 487);
        }
    }
}
