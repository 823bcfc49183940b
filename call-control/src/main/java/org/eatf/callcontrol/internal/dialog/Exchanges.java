package org.eatf.callcontrol.internal.dialog;

import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** The requests of one call that wait for their final response. */
public final class Exchanges implements Serializable {
    private static final long serialVersionUID = 1;

    final List<Exchange> all;

    Exchanges(List<Exchange> exchanges) {
        all = new ArrayList<>(exchanges);
    }

    /** A copy, so the caller may change the exchanges while it goes through them. */
    public List<Exchange> matching(Predicate<Exchange> wanted) {
        return any(wanted) ? all.stream().filter(wanted).toList() : List.of();
    }

    public boolean any(Predicate<Exchange> wanted) {
        for (Exchange exchange : all) {
            if (wanted.test(exchange)) {
                return true;
            }
        }
        return false;
    }

    /** The one that waits for this response, or null. */
    public @Nullable Exchange answeredBy(SipMessage response) {
        for (Exchange exchange : all) {
            if (exchange.out() != null && answers(response, exchange.out().request())) {
                return exchange;
            }
        }
        return null;
    }

    /** Whether the response belongs to the request's transaction (RFC 3261 17.1.3). */
    public static boolean answers(SipMessage response, SipMessage request) {
        return response.branch().equals(request.branch()) && response.method().equals(request.method());
    }

    /** Holds a received request back. */
    public void hold(Exchange.Purpose purpose, Dialog from, SipMessage request, Instant deadline) {
        all.add(new Exchange(purpose, new Exchange.End(from.id, request), null, deadline));
    }

    public void remove(Exchange exchange) {
        all.remove(exchange);
    }

    public void changePurpose(Exchange.Purpose from, Exchange.Purpose to) {
        all.replaceAll(exchange -> exchange.purpose() == from ? exchange.with(to) : exchange);
    }

    void replace(Exchange old, Exchange changed) {
        all.set(all.indexOf(old), changed);
    }
}
