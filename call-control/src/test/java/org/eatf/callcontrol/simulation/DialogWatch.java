package org.eatf.callcontrol.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Sdp;

/**
 * One dialog as it looks at the EATF's edge. It follows offer and answer by itself, so that it shares no fault with the
 * code that it checks.
 */
final class DialogWatch {

    /** A completed exchange: what the EATF sent, and what its peer did. */
    record Media(Sdp sent, Sdp received) {}

    final Leg leg;
    boolean confirmed;
    boolean ended;

    /** Whether the peer has answered 481, after which it is owed no BYE. */
    boolean denied;

    Media media;

    /** When the EATF first sent the 2xx that is still without its ACK; else -1. */
    long unacknowledgedSince = -1;

    long unacknowledgedCseq;

    /** Whether a re-INVITE has come since that 2xx. Even a refused one may stand for its ACK. */
    boolean overtaken;

    int unansweredProbes;

    private SipMessage offer;
    private boolean offerIsSent;
    private SipMessage invite;
    private boolean inviteIsSent;
    private boolean inviteAwaitsOffer;
    private Media beforeInvite;
    private String withdrawn = "";
    private boolean rewritten;
    private Sdp lastSent;
    private long lastCseq;

    DialogWatch(Leg leg) {
        this.leg = leg;
    }

    /** A cancelled INVITE no longer counts as open: its addressee may never be heard from again. */
    void withdraw(SipMessage cancel) {
        withdrawn = cancel.branch();
    }

    /** A successor cannot count on the response to an offer in an UPDATE or a PRACK, and gives that offer up. */
    void nodeLost() {
        if (offer != null && offerIsSent && offer.isRequest() && !offer.is("INVITE")) {
            offer = null;
        }
    }

    /** {@code strict} is set from the first transfer on; before that, SDP passes as the ends write it. */
    void see(SipMessage message, boolean sent, boolean strict) {
        boolean negotiating = Set.of("INVITE", "UPDATE", "PRACK", "ACK").contains(message.method());
        if (sent && message.isRequest() && !message.is("ACK") && !message.is("CANCEL")) {
            // The EATF keeps nothing of a call that is over, so each repeat of a stray 2xx draws the same BYE again.
            Observer.require(
                    message.cseq() > lastCseq || (message.is("BYE") && message.cseq() == lastCseq),
                    "CSeq did not rise");
            lastCseq = message.cseq();
        }
        rewritten = strict;
        if (!negotiating) {
            return;
        }
        Sdp sdp = message.status() < 300 ? Sdp.of(message) : null;
        if (sent && sdp != null) {
            checkOrigin(sdp, strict);
        }
        if (!message.isRequest()) {
            response(message, sdp, sent);
        } else if (message.is("ACK") || message.is("PRACK")) {
            acknowledgement(message, sdp, sent);
        } else {
            request(message, sdp, sent);
        }
    }

    private void acknowledgement(SipMessage request, Sdp sdp, boolean sent) {
        if (offer == null || offer.isRequest() || offerIsSent == sent) {
            return;
        }
        boolean answers = request.is("ACK")
                ? offer.cseq() == request.cseq()
                : request.text("rack").startsWith(offer.text("rseq") + " " + offer.cseq());
        if (answers) {
            // The ACK of a fork that answers after its call has been forgotten is followed by a BYE at once.
            Observer.require(
                    !sent || sdp != null || (leg == Leg.REMOTE && request.cseq() == 1),
                    "an offer in a response got no answer");
            complete(sdp, sent);
        }
    }

    private void request(SipMessage request, Sdp sdp, boolean sent) {
        if (request.is("INVITE")) {
            Observer.require(
                    !sent || (isOver(offer) && isOver(invite)), "an INVITE while an offer or an INVITE is open");
            // The EATF takes a returning UE's re-INVITE in place of an offer of its own that the UE has left
            // unanswered.
            offer = !sent && offerIsSent && request.header("reason") != null ? null : offer;
            invite = request;
            inviteIsSent = sent;
            inviteAwaitsOffer = sdp == null;
            beforeInvite = media;
        }
        if (sdp != null) {
            open(request, sdp, sent);
        }
    }

    private void response(SipMessage response, Sdp sdp, boolean sent) {
        boolean toInvite = inviteIsSent != sent && belongs(response, invite);
        if (response.status() >= 300) {
            offer = belongs(response, offer) ? null : offer;
            media = toInvite ? beforeInvite : media;
        } else if (response.isSuccess() || (response.isReliableProvisional() && sdp != null)) {
            binding(response, sdp, sent, toInvite);
        }
        invite = toInvite && response.status() >= 200 ? null : invite;
    }

    private void binding(SipMessage response, Sdp sdp, boolean sent, boolean toInvite) {
        if (belongs(response, offer) && offer.isRequest()) {
            Observer.require(!sent || sdp != null, "a 2xx without the answer");
            complete(sdp, sent);
        } else if (toInvite && inviteAwaitsOffer && sdp != null) {
            inviteAwaitsOffer = false;
            open(response, sdp, sent);
        }
    }

    private void open(SipMessage message, Sdp sdp, boolean sent) {
        if (sent) {
            Observer.require(isOver(offer), "two offers are open in one dialog");
            if (media != null) {
                List<String> before = kinds(media.sent());
                List<String> after = kinds(sdp);
                Observer.require(!rewritten || after.size() >= before.size(), "an m= line disappeared");
                Observer.require(after.indexOf("audio") == before.indexOf("audio"), "the speech stream moved");
            }
        }
        offer = message;
        offerIsSent = sent;
    }

    private void complete(Sdp answer, boolean sent) {
        Sdp offered = Sdp.of(offer);
        offer = null;
        if (answer == null) {
            return;
        }
        if (sent) {
            Observer.require(kinds(answer).equals(kinds(offered)), "an answer's m= lines differ from its offer's");
            for (int index = 0; index < kinds(answer).size(); index++) {
                Observer.require(
                        offered.media().get(index).port() != 0
                                || answer.media().get(index).port() == 0,
                        "a disabled stream was accepted");
            }
        }
        media = sent ? new Media(answer, offered) : new Media(offered, answer);
    }

    private void checkOrigin(Sdp sdp, boolean strict) {
        if (lastSent != null) {
            List<String> before =
                    new ArrayList<>(HeaderText.words(lastSent.sessionLines().get(1)));
            List<String> after =
                    new ArrayList<>(HeaderText.words(sdp.sessionLines().get(1)));
            long step = Long.parseLong(after.remove(2)) - Long.parseLong(before.remove(2));
            boolean same = sdp.text()
                    .substring(sdp.text().indexOf("s="))
                    .equals(lastSent.text().substring(lastSent.text().indexOf("s=")));
            Observer.require(before.equals(after), "the o= line changed");
            Observer.require(
                    step == 1 || (same && step == 0) || (!strict && step > 1), "the o= version went up by " + step);
        }
        lastSent = sdp;
    }

    private boolean isOver(SipMessage message) {
        return message == null || message.branch().equals(withdrawn);
    }

    private static boolean belongs(SipMessage response, SipMessage request) {
        return request != null && response.branch().equals(request.branch()) && response.is(request.method());
    }

    private static List<String> kinds(Sdp sdp) {
        return sdp.media().stream().map(stream -> stream.kind()).toList();
    }
}
