package org.eatf.callcontrol.internal.dialog;

import java.time.Duration;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** Sends requests in a dialog, and keeps what is needed to see them through. */
public final class Sending {
    private Sending() {}

    /** Sends a request of the EATF's own. */
    public static void request(Turn turn, Dialog to, String method, SipMessage content, Exchange.Purpose purpose) {
        start(turn, to, Frames.filled(next(turn, to, method, content), content), purpose, null);
    }

    /** The frame of the dialog's next request. */
    public static SipMessage next(Turn turn, Dialog to, String method, SipMessage cause) {
        return to.request(method, to.nextCseq(), turn.newVia(), Frames.hopsLeft(cause));
    }

    /** Sends a whole request; {@code in} is the one that it relays. */
    public static void start(
            Turn turn, Dialog to, SipMessage request, Exchange.Purpose purpose, Exchange.@Nullable End in) {
        Duration limit = !request.is("INVITE") ? Timeouts.BACKSTOP : in == null ? Timeouts.TIMER_B : Timeouts.TIMER_C;
        turn.exchanges.all.add(new Exchange(purpose, in, new Exchange.End(to.id, request), turn.now.plus(limit)));
        Offers.see(turn, to, request, true);
        turn.send(request);
    }

    /** Cancels the exchange's INVITE, if that is what it sent. */
    public static void cancel(Turn turn, Exchange exchange, SipMessage content) {
        Exchange.End out = exchange.out();
        if (out != null && out.request().is("INVITE") && !exchange.cancelled()) {
            turn.exchanges.replace(exchange, exchange.asCancelled(turn.now.plus(Timeouts.BACKSTOP)));
            turn.send(Frames.cancel(out.request(), content));
        }
    }
}
