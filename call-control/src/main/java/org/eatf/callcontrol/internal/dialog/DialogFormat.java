package org.eatf.callcontrol.internal.dialog;

import java.time.Duration;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.sdp.StreamMap;
import org.eatf.callcontrol.stored.In;
import org.eatf.callcontrol.stored.NegotiationFormat;
import org.eatf.callcontrol.stored.Out;

/** The stored form of a dialog, a part of a stored call. */
final class DialogFormat {

    private DialogFormat() {}

    static void write(Out out, Dialog dialog) {
        out.number(dialog.id)
                .name(dialog.leg)
                .text(dialog.callId)
                .text(dialog.localAddress)
                .text(dialog.remoteAddress);
        out.name(dialog.stage).text(dialog.target).text(dialog.contact).list(dialog.routes, Out::text);
        out.number(dialog.localCseq)
                .number(dialog.remoteCseq)
                .number(dialog.firstCseq)
                .number(dialog.partner);
        NegotiationFormat.write(out, dialog.negotiation);
        out.list(dialog.streams.slots(), (to, slot) -> to.number(slot));
        NegotiationFormat.write(out, dialog.payloads);
        out.optional(
                dialog.sessionTimer, (to, timer) -> to.number(timer.seconds()).flag(timer.peerRefreshes()));
        out.optional(
                dialog.unacknowledged,
                (to, waiting) -> write(to.message(waiting.response()), waiting.retransmission())
                        .number(waiting.ackTo())
                        .number(waiting.ackCseq()));
        out.optional(
                dialog.reliable,
                (to, waiting) -> to.message(waiting.response())
                        .optional(waiting.retransmission(), DialogFormat::write)
                        .number(waiting.prackTo())
                        .text(waiting.rack()));
        out.optional(dialog.lastReliableSent, DialogFormat::write)
                .optional(dialog.lastReliableSeen, DialogFormat::write);
        out.number(dialog.owedAck).optional(dialog.lastAck, Out::message).optional(dialog.heldBye, Out::message);
        out.number(dialog.missedProbes).flag(dialog.sessionInDoubt).flag(dialog.ackInDoubt);
    }

    private static Out write(Out out, Retransmission retransmission) {
        return out.time(retransmission.next())
                .number(retransmission.interval().toMillis())
                .time(retransmission.end());
    }

    private static void write(Out out, Dialog.Sequence sequence) {
        out.number(sequence.cseq()).number(sequence.rseq());
    }

    static Dialog read(In in) {
        Dialog dialog = new Dialog(in.integer(), in.name(Leg.class), in.text(), in.text(), in.text());
        dialog.stage = in.name(Dialog.Stage.class);
        dialog.target = in.text();
        dialog.contact = in.text();
        dialog.routes = in.list(In::text);
        dialog.localCseq = in.number();
        dialog.remoteCseq = in.number();
        dialog.firstCseq = in.number();
        dialog.partner = in.integer();
        dialog.negotiation = NegotiationFormat.negotiation(in);
        dialog.streams = new StreamMap(in.list(In::integer));
        dialog.payloads = NegotiationFormat.history(in);
        dialog.sessionTimer = in.optional(timer -> new SessionTimer(in.number(), in.flag()));
        dialog.unacknowledged = in.optional(
                waiting -> new Dialog.Unacknowledged(in.message(), retransmission(in), in.integer(), in.number()));
        dialog.reliable = in.optional(waiting ->
                new Dialog.Reliable(in.message(), in.optional(DialogFormat::retransmission), in.integer(), in.text()));
        dialog.lastReliableSent = in.optional(DialogFormat::sequence);
        dialog.lastReliableSeen = in.optional(DialogFormat::sequence);
        dialog.owedAck = in.number();
        dialog.lastAck = in.optional(In::message);
        dialog.heldBye = in.optional(In::message);
        dialog.missedProbes = in.integer();
        dialog.sessionInDoubt = in.flag();
        dialog.ackInDoubt = in.flag();
        return dialog;
    }

    private static Retransmission retransmission(In in) {
        return new Retransmission(in.time(), Duration.ofMillis(in.number()), in.time());
    }

    private static Dialog.Sequence sequence(In in) {
        return new Dialog.Sequence(in.number(), in.number());
    }
}
