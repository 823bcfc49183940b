package org.eatf.callcontrol.call;

import static java.util.Objects.requireNonNull;

import org.eatf.callcontrol.internal.anchoring.Forks;
import org.eatf.callcontrol.internal.anchoring.Probes;
import org.eatf.callcontrol.internal.anchoring.RelayedResponses;
import org.eatf.callcontrol.internal.dialog.Acknowledgements;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Exchanges;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.dialog.Replies;
import org.eatf.callcontrol.internal.dialog.Sending;
import org.eatf.callcontrol.internal.recovery.Takeover;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.Liveness;
import org.eatf.callcontrol.internal.session.RemoteLeg;
import org.eatf.callcontrol.internal.session.StandIns;
import org.eatf.callcontrol.internal.transfer.Restoring;
import org.eatf.callcontrol.internal.transfer.TransferOffers;
import org.eatf.callcontrol.internal.transfer.Transfers;
import org.eatf.callcontrol.message.SipMessage;

/** Gives each response to the rule that waits for it, and ends the exchanges that wait too long. */
final class Responses {
    private Responses() {}

    /** Takes a response; {@code heard} is false if it stands in for one that never came. */
    static void received(CallTurn turn, SipMessage response, boolean heard) {
        if (response.status() <= 100 || response.is("CANCEL")) {
            return;
        }
        RemoteLeg.Setup setup = turn.call.remoteLeg.setup();
        Exchange exchange = turn.exchanges.answeredBy(response);
        if (setup != null && Exchanges.answers(response, setup.invite())) {
            Forks.response(turn, setup, response, heard);
        } else if (exchange != null) {
            take(turn, exchange, response, heard);
        } else if (response.isSuccess() && response.is("INVITE")) {
            Dialog dialog = turn.dialogs.of(response);
            if (dialog != null && (dialog.hasAnswered() || response.cseq() > Frames.FIRST_CSEQ)) {
                Acknowledgements.lateSuccess(turn, dialog, response);
            } else {
                Strays.release(response, turn.random).forEach(turn::send);
            }
        }
    }

    static void tick(CallTurn turn) {
        for (Exchange due : turn.exchanges.matching(exchange -> turn.isDue(exchange.deadline()))) {
            if (turn.exchanges.any(due::equals)) {
                expired(turn, due);
            }
        }
    }

    private static void expired(CallTurn turn, Exchange due) {
        Exchange.End out = due.out();
        boolean transfers = due.purpose() == Exchange.Purpose.TRANSFER;
        if (out == null) {
            StandIns.answer(turn, due);
        } else if (!due.proceeding() && (transfers || due.purpose() == Exchange.Purpose.ABANDONED_TRANSFER)) {
            // A 100 from some hop is no answer from the PSAP.
            Sending.cancel(turn, due, Contents.NONE);
            take(turn, due, out.request().response(408, ""), false);
        } else if (out.request().is("INVITE") && !due.cancelled()) {
            Sending.cancel(turn, due, Contents.NONE);
            if (transfers) {
                Transfers.fail(turn, 480, "the PSAP sent no final response to the MSC's offer");
            }
        } else {
            take(turn, due, out.request().response(408, ""), false);
        }
    }

    private static void take(CallTurn turn, Exchange exchange, SipMessage response, boolean heard) {
        Dialog from = turn.dialogs.get(requireNonNull(exchange.out()).dialog());
        if (response.status() < 200) {
            if (Replies.proceeds(turn, exchange, from, response)) {
                RelayedResponses.provisional(turn, exchange, from, response);
            }
            return;
        }
        Replies.complete(turn, exchange, from, response);
        if (response.isSuccess()) {
            noteLife(turn, exchange.purpose(), from);
        }
        switch (exchange.purpose()) {
            case RELAY, RETURN -> RelayedResponses.completed(turn, exchange, from, response);
            case TRANSFER, ABANDONED_TRANSFER -> TransferOffers.responded(turn, exchange, from, response);
            case RESTORE -> restored(turn, from, response);
            case PROBE, CHECK, HOP_CHECK -> {
                if (Probes.responded(turn, exchange.purpose(), from, response, heard)) {
                    Takeover.reached(turn, from);
                }
            }
            case NOTICE -> {}
        }
    }

    /** The EATF's own offer says nothing of the other side, and the next hop's answer nothing of the peer. */
    private static void noteLife(CallTurn turn, Exchange.Purpose purpose, Dialog from) {
        if (purpose == Exchange.Purpose.RESTORE) {
            Liveness.seen(turn, from);
        } else if (purpose != Exchange.Purpose.HOP_CHECK) {
            Liveness.heardFrom(turn, from);
        }
    }

    private static void restored(CallTurn turn, Dialog from, SipMessage response) {
        if (from.isOpen()) {
            Restoring.responded(turn, from, response);
            if (response.status() == 481) {
                Probes.checkAfterDenial(turn, from);
            }
        }
    }
}
