package org.eatf.ejb.cluster;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.call.CallFormat;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sbb.CallHost;
import org.eatf.sbb.internal.Incoming;

/** Carries a message to the node that owns its call, and the responses back to the node that has its transaction. Event thread only. */
final class Forwarding {

    /** Longer than a member can be dead unnoticed. */
    private static final Duration REPLAY_WINDOW = Duration.ofSeconds(10);

    /** For as long as a final response may be repeated. */
    private static final Duration AFTER_FINAL = Duration.ofSeconds(40);

    /** Past the ring limit. */
    private static final Duration WITHOUT_FINAL = Duration.ofHours(3);

    private record Sent(String owner, SipMessage message, Instant until) {}

    /**
     * Where the responses to a request go.
     *
     * @param passedOn whether this node has forwarded it. It may then come back, and its responses must not go in a circle
     */
    private record Origin(String member, UUID callId, boolean passedOn, Instant until) {}

    private final Members members;
    private final Platform platform;
    private final CallHost host;
    private final InstantSource steady;
    private final Map<String, Sent> sent = new LinkedHashMap<>();
    private final Map<String, Origin> origins = new HashMap<>();

    Forwarding(Members members, Platform platform, CallHost host, InstantSource steady) {
        this.steady = steady;
        this.members = members;
        this.platform = platform;
        this.host = host;
    }

    void forward(String owner, UUID callId, Event event) {
        if (event instanceof Event.Received received) {
            SipMessage message = received.message();
            sent.put(
                    transaction(message) + " " + message.status(),
                    new Sent(owner, message, steady.instant().plus(REPLAY_WINDOW)));
            Origin origin = origins.get(transaction(message));
            expectResponses(origin == null ? members.self() : origin.member(), callId, message, true);
            platform.send(owner, ClusterMessage.of(ClusterMessage.Kind.RECEIVED, callId, message));
        } else if (event instanceof Event.Redialled) {
            platform.send(owner, new ClusterMessage(ClusterMessage.Kind.REDIALLED, callId, new byte[0]));
        }
    }

    void received(String from, ClusterMessage incoming) {
        switch (incoming.kind()) {
            case RECEIVED -> {
                SipMessage message = incoming.message();
                Origin origin = origins.get(transaction(message));
                if (origin == null || !origin.passedOn()) {
                    expectResponses(from, incoming.callId(), message, false);
                }
                host.receive(message);
            }
            case RESPONSE -> {
                SipMessage response = incoming.message();
                if (response.status() >= 200) {
                    sent.remove(transaction(response) + " 0");
                }
                host.respond(response);
            }
            case REDIALLED -> host.tell(incoming.callId(), new Event.Redialled());
            case RIVAL -> host.tell(incoming.callId(), new Event.Rival(CallFormat.read(incoming.content())));
            default -> throw new IllegalArgumentException(incoming.kind() + " is not for a call");
        }
    }

    private void expectResponses(String member, UUID callId, SipMessage message, boolean passedOn) {
        if (message.isRequest() && !message.is("ACK")) {
            origins.put(
                    transaction(message),
                    new Origin(member, callId, passedOn, steady.instant().plus(WITHOUT_FINAL)));
        }
    }

    boolean sendsBack(SipMessage response) {
        Origin origin = origins.isEmpty() ? null : origins.get(transaction(response));
        if (origin == null) {
            return false;
        }
        if (response.status() >= 200) {
            Instant until = steady.instant().plus(AFTER_FINAL);
            origins.put(transaction(response), new Origin(origin.member(), origin.callId(), origin.passedOn(), until));
        }
        if (!members.others().contains(origin.member())) {
            return false;
        }
        platform.send(origin.member(), ClusterMessage.of(ClusterMessage.Kind.RESPONSE, origin.callId(), response));
        return true;
    }

    /** Routes anew what went to a member that has left. Its sender will not repeat it, since this node has taken it. */
    void replay() {
        List<Sent> lost = sent.values().stream()
                .filter(message -> !members.contains(message.owner()))
                .toList();
        sent.values().removeIf(message -> !members.contains(message.owner()));
        lost.forEach(message -> host.resume(new Incoming(message.message(), false, false)));
    }

    void forgetOld(Instant now) {
        sent.values().removeIf(message -> message.until().isBefore(now));
        origins.values().removeIf(origin -> origin.until().isBefore(now));
    }

    private static String transaction(SipMessage message) {
        return message.branch() + " " + message.callId() + " " + message.text("cseq");
    }
}
