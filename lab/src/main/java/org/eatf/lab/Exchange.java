package org.eatf.lab;

import java.util.ArrayList;
import java.util.List;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.lab.wire.Link;
import org.jspecify.annotations.Nullable;

/** A request, sent or received, with its responses and its ACK so far. The flow's monitor guards it. */
final class Exchange {

    final SipMessage request;
    final Link link;
    /** When the request was first seen, by {@link System#nanoTime()}. */
    final long startedAt = System.nanoTime();
    /** Each response once, however often it was repeated. */
    final List<SipMessage> responses = new ArrayList<>();

    @Nullable
    SipMessage ack;

    private int taken;

    Exchange(SipMessage request, Link link) {
        this.request = request;
        this.link = link;
    }

    /** 0 while there is no response. */
    int status() {
        return responses.isEmpty() ? 0 : last().status();
    }

    SipMessage last() {
        return responses.get(responses.size() - 1);
    }

    boolean isFinished() {
        return status() >= 200;
    }

    boolean awaitsAck() {
        return request.is("INVITE") && isFinished() && ack == null;
    }

    /** The first response, other than 100, that the flow has not looked at. */
    @Nullable
    SipMessage unread() {
        return responses.stream()
                .filter(response -> response.status() != 100)
                .skip(taken)
                .findFirst()
                .orElse(null);
    }

    void markRead() {
        taken++;
    }
}
