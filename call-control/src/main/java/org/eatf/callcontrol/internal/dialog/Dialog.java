package org.eatf.callcontrol.internal.dialog;

import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Agreement;
import org.eatf.callcontrol.sdp.Negotiation;
import org.eatf.callcontrol.sdp.PayloadHistory;
import org.eatf.callcontrol.sdp.StreamMap;
import org.jspecify.annotations.Nullable;

/**
 * One SIP dialog of a call (RFC 3261 12). Only this layer writes its fields. Each holds an immutable value, so a shallow
 * copy is a whole one.
 */
public final class Dialog implements Serializable, Cloneable {
    public static final int NONE = -1;

    private static final long serialVersionUID = 1;

    /** The names are stored. */
    public enum Stage {
        EARLY,
        CONFIRMED,
        CLOSED
    }

    /**
     * The EATF's 2xx to an INVITE, until its ACK.
     *
     * @param ackTo the dialog whose own 2xx, with {@code ackCseq}, waits for that ACK; else {@link #NONE}
     */
    record Unacknowledged(SipMessage response, Retransmission retransmission, int ackTo, long ackCseq)
            implements Serializable {}

    /**
     * A reliable provisional response that the EATF sent, until its PRACK.
     *
     * @param retransmission null once it is no longer repeated
     * @param prackTo the dialog that waits for that PRACK, with {@code rack}; else {@link #NONE}
     */
    record Reliable(SipMessage response, @Nullable Retransmission retransmission, int prackTo, String rack)
            implements Serializable {}

    /** A reliable provisional response, by the CSeq of its INVITE and its RSeq. */
    record Sequence(long cseq, long rseq) implements Serializable {}

    public final int id;
    public final Leg leg;
    public final String callId;
    public final String localTag;
    public final String remoteTag;
    final String localAddress;
    final String remoteAddress;

    Stage stage = Stage.EARLY;
    String target = "";
    String contact = "";
    List<String> routes = List.of();
    long localCseq;
    long remoteCseq = -1;

    /** The CSeq of the peer's INVITE that created the dialog, or -1. */
    long firstCseq = -1;

    /** The EATF's last CSeq when the peer first showed that it has the dialog; -1 until then. */
    long knownToPeerAfter = -1;

    int partner = NONE;
    int missedProbes;

    Negotiation negotiation = Negotiation.NONE;
    StreamMap streams = StreamMap.EMPTY;
    PayloadHistory payloads = PayloadHistory.EMPTY;

    @Nullable
    SessionTimer sessionTimer;

    /** When {@link #sessionTimer} last started. */
    @Nullable
    Instant refreshedAt;

    boolean lacksUpdate;
    boolean sessionInDoubt;

    @Nullable
    Unacknowledged unacknowledged;

    /** Whether the ACK of {@link #unacknowledged} may have gone to a process that has ended. */
    boolean ackInDoubt;

    /** The CSeq of the peer's 2xx that has not been acknowledged yet, or -1. */
    long owedAck = -1;

    @Nullable
    SipMessage lastAck;

    @Nullable
    Reliable reliable;

    @Nullable
    Sequence lastReliableSent;

    @Nullable
    Sequence lastReliableSeen;

    /** What the BYE will carry, while it waits for the ACK of the EATF's 2xx (RFC 3261 15). */
    @Nullable
    SipMessage heldBye;

    Dialog(int id, Leg leg, String callId, String localAddress, String remoteAddress) {
        this.id = id;
        this.leg = leg;
        this.callId = callId;
        this.localAddress = localAddress;
        this.remoteAddress = remoteAddress;
        this.localTag = Objects.requireNonNullElse(HeaderText.parameter(localAddress, "tag"), "");
        this.remoteTag = Objects.requireNonNullElse(HeaderText.parameter(remoteAddress, "tag"), "");
    }

    /** A dialog in which the EATF answers this INVITE. */
    static Dialog answering(int id, Leg leg, SipMessage invite, String tag) {
        Dialog dialog =
                new Dialog(id, leg, invite.callId(), HeaderText.withTag(invite.text("to"), tag), invite.text("from"));
        dialog.target = HeaderText.uri(invite.text("from"));
        dialog.routes = List.copyOf(invite.items("record-route"));
        dialog.remoteCseq = invite.cseq();
        dialog.firstCseq = invite.cseq();
        dialog.localCseq = Frames.FIRST_CSEQ;
        dialog.refreshTarget(invite);
        dialog.see(invite, false);
        return dialog;
    }

    /** The dialog that a response to the EATF's INVITE belongs to. */
    public static Dialog calling(int id, SipMessage response) {
        Dialog dialog = new Dialog(id, Leg.REMOTE, response.callId(), response.text("from"), response.text("to"));
        dialog.target = HeaderText.uri(response.text("to"));
        dialog.localCseq = response.cseq();
        dialog.takeRoute(response);
        return dialog;
    }

    /** As the trail calls it, such as "source leg". */
    public String name() {
        return leg.name().toLowerCase(Locale.ROOT) + " leg";
    }

    /** For a dialog of the source leg its fork on the remote leg, and the other way round; else {@link #NONE}. */
    public int partner() {
        return partner;
    }

    public Stage stage() {
        return stage;
    }

    public boolean isEarly() {
        return stage == Stage.EARLY;
    }

    public boolean isConfirmed() {
        return stage == Stage.CONFIRMED;
    }

    public boolean isOpen() {
        return stage != Stage.CLOSED;
    }

    /** The EATF is about to answer the INVITE that created it. */
    public void confirm() {
        stage = Stage.CONFIRMED;
    }

    public void close() {
        stage = Stage.CLOSED;
    }

    /** Follows a provisional response to the EATF's initial INVITE. */
    public void followProvisional(SipMessage invite, SipMessage response) {
        boolean routeIsGuessed = contact.isEmpty() && routes.equals(invite.items("route"));
        if (routeIsGuessed && response.header("record-route") != null) {
            takeRoute(response);
        } else {
            // Only a 2xx recomputes the route set (RFC 3261 13.2.2.4).
            refreshTarget(response);
        }
    }

    /** Follows the 2xx to the EATF's initial INVITE, which is owed an ACK even if the dialog had been closed. */
    public void followAnswer(SipMessage response) {
        stage = Stage.CONFIRMED;
        owedAck = response.cseq();
        takeRoute(response);
    }

    /** Whether the peer has sent a 2xx to an INVITE. */
    public boolean hasAnswered() {
        return lastAck != null || owedAck >= 0;
    }

    /** Takes route set and target from a response to the initial INVITE. The last Record-Route is the EATF's own. */
    private void takeRoute(SipMessage response) {
        List<String> recorded = new ArrayList<>(response.items("record-route"));
        if (!recorded.isEmpty()) {
            Collections.reverse(recorded);
            routes = List.copyOf(recorded.subList(1, recorded.size()));
        } else if (response.header("contact") != null) {
            routes = List.of();
        }
        refreshTarget(response);
    }

    void refreshTarget(SipMessage message) {
        String value = message.firstItem("contact");
        if (!value.isEmpty()) {
            contact = value;
            target = HeaderText.uri(value);
        }
    }

    public String target() {
        return target;
    }

    /** The content with the peer's Contact, if it has none of its own. */
    public SipMessage withContact(SipMessage content) {
        return content.header("contact") != null
                ? content
                : content.plus("Contact", contact.isEmpty() ? "<sip:" + Identifiers.OWN_HOST + ">" : contact);
    }

    /** The frame of a request in this dialog. */
    public SipMessage request(String method, long cseq, String via, long maxForwards) {
        return Frames.routed(method, target, routes, via, maxForwards)
                .plus(List.of(
                        Header.of("From", localAddress),
                        Header.of("To", remoteAddress),
                        Header.of("Call-ID", callId),
                        Header.of("CSeq", cseq + " " + method)));
    }

    /** An OPTIONS with Max-Forwards 0, which the dialog's next hop has to answer for itself (RFC 3261 16.3). */
    public SipMessage hopCheck(long cseq, String via) {
        String hop = routes.isEmpty() ? target : HeaderText.uri(routes.get(0));
        return Frames.routed("OPTIONS", hop, List.of(), via, 0)
                .plus("From", localAddress)
                .plus("To", "<" + hop + ">")
                .plus("Call-ID", callId)
                .plus("CSeq", cseq + " OPTIONS");
    }

    public long lastCseq() {
        return localCseq;
    }

    public long nextCseq() {
        return ++localCseq;
    }

    /** The EATF's next request will have a higher CSeq than this. Gaps are allowed (RFC 3261 12.2.2). */
    public void skipCseqsTo(long cseq) {
        localCseq = Math.max(localCseq, cseq);
    }

    /** Whether the peer has sent a request with this CSeq, or a later one. */
    public boolean isOutOfOrder(SipMessage request) {
        return request.cseq() <= remoteCseq;
    }

    public void followCseq(SipMessage request) {
        remoteCseq = Math.max(remoteCseq, request.cseq());
    }

    /** The peer has shown that it has the dialog. */
    public void peerSeen() {
        missedProbes = 0;
        if (knownToPeerAfter < 0) {
            knownToPeerAfter = localCseq;
        }
    }

    /** Whether the 2xx that creates the dialog may still be on its way, so that a 481 from the peer proves nothing. */
    public boolean mayBeUnknownToPeer() {
        return unacknowledged != null
                && leg != Leg.REMOTE
                && unacknowledged.response().cseq() == firstCseq;
    }

    /** Whether the EATF's request with this CSeq may have reached the peer before the dialog did. */
    public boolean mayHaveOvertaken(long cseq) {
        return mayBeUnknownToPeer() || (leg != Leg.REMOTE && (knownToPeerAfter < 0 || cseq <= knownToPeerAfter));
    }

    /** How many probes in a row have gone unanswered. */
    public int missedProbes() {
        return missedProbes;
    }

    public void probeMissed() {
        missedProbes++;
    }

    public void probeAnswered() {
        missedProbes = 0;
    }

    /** Whether the EATF's 2xx to an INVITE waits for its ACK. */
    public boolean awaitsAck() {
        return unacknowledged != null;
    }

    public boolean awaits(SipMessage ack) {
        return unacknowledged != null && unacknowledged.response().cseq() == ack.cseq();
    }

    /** When a response is next sent again; null if none waits for its ACK or PRACK. */
    public @Nullable Instant nextRetransmission() {
        Retransmission provisional = reliable == null ? null : reliable.retransmission();
        return Timeouts.earlier(
                provisional == null ? null : provisional.next(),
                unacknowledged == null ? null : unacknowledged.retransmission().next());
    }

    public Negotiation negotiation() {
        return negotiation;
    }

    /** What offer and answer last agreed; null before that. */
    public @Nullable Agreement agreed() {
        return negotiation.agreed();
    }

    public PayloadHistory payloads() {
        return payloads;
    }

    /** For an access leg, where its streams stand among the remote leg's. */
    public StreamMap streams() {
        return streams;
    }

    public void mapStreams(StreamMap map) {
        streams = map;
    }

    /** Follows offer and answer through a message that the EATF has sent or accepted. */
    void see(SipMessage message, boolean sent) {
        Agreement before = negotiation.agreed();
        boolean hadOffer = negotiation.open() != null;
        negotiation = negotiation.after(message, sent);
        Agreement agreed = negotiation.agreed();
        // An UPDATE may have crossed the 2xx that raised the doubt.
        boolean settles = stage != Stage.CONFIRMED || !message.is("UPDATE");
        sessionInDoubt &= !(settles && hadOffer && negotiation.open() == null && message.status() < 300);
        if (leg == Leg.REMOTE && agreed != null && !agreed.equals(before)) {
            payloads = payloads.after(agreed);
        }
        if (message.isSuccess() && Methods.refreshes(message)) {
            sessionTimer = SessionTimer.of(message, sent);
        }
    }

    /** Whether nobody knows which media or session timer the peer uses, until it has answered another offer. */
    public boolean isSessionInDoubt() {
        return sessionInDoubt;
    }

    public void doubtSession() {
        sessionInDoubt = true;
    }

    public @Nullable SessionTimer sessionTimer() {
        return sessionTimer;
    }

    /** When the session timer last started; null before that. */
    public @Nullable Instant refreshedAt() {
        return refreshedAt;
    }

    /** Whether the peer will hang up unless it is sent refreshes (RFC 4028 10). */
    public boolean expectsRefreshes() {
        return sessionTimer != null && !sessionTimer.peerRefreshes();
    }

    /** Whether the peer has answered an UPDATE with 405 or 501. */
    public boolean lacksUpdate() {
        return lacksUpdate;
    }

    /** The method that carries an offer in this dialog. */
    public String offerMethod() {
        return isEarly() ? "UPDATE" : "INVITE";
    }

    /** Whether the EATF may send an offer in a request of this method now. */
    public boolean allows(String method) {
        return method.equals("INVITE")
                ? isConfirmed() && negotiation.allowsInvite() && owedAck < 0
                : isOpen() && negotiation.allowsOffer();
    }

    public boolean isFreeForOffer() {
        return !isClosedToEarlyOffers() && allows(offerMethod());
    }

    /** Whether no offer can be made until the dialog is confirmed. */
    public boolean isClosedToEarlyOffers() {
        return isEarly() && lacksUpdate;
    }

    @Override
    protected Dialog clone() {
        try {
            return (Dialog) super.clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
