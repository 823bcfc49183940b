package org.eatf.sip.transaction;

import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import javax.sip.message.Request;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.internal.Rewriting;
import org.eatf.sip.location.Locator;
import org.eatf.sip.location.Target;
import org.eatf.sip.text.NextHop;
import org.eatf.sip.wire.Counter;
import org.eatf.sip.wire.Flow;
import org.eatf.sip.wire.Transport;
import org.jspecify.annotations.Nullable;

/** The flows on which one request may be tried, in order. Only the loop may call. */
final class TargetList {
    /** RFC 3261 18.1.1. */
    private static final int LARGEST_FOR_UDP = 1300;

    private static final int MOST_SERVERS = 8;

    private final Transactions layer;
    private final SipMessage request;
    private final String hop;
    private final boolean transportNamed;
    private final long plannedAt = System.nanoTime();
    private final Deque<Flow> flows = new ArrayDeque<>();
    private String problem = "its URI is no SIP URI";
    private @Nullable RoutedRequest overUdp;
    private int servers;

    private TargetList(Transactions layer, SipMessage request, @Nullable NextHop hop) {
        this.layer = layer;
        this.request = request;
        this.hop = hop == null ? "" : hop.address().toString();
        transportNamed = hop != null && !hop.transport().isEmpty();
    }

    static void plan(Transactions layer, SipMessage request, Consumer<TargetList> then) {
        NextHop hop = NextHop.of(request);
        TargetList targets = new TargetList(layer, request, hop);
        if (hop == null) {
            then.accept(targets);
            return;
        }
        layer.locator.locate(hop, request.callId().hashCode(), located -> {
            targets.fill(located, hop.address().host());
            then.accept(targets);
        });
    }

    /** A TLS server must prove to be the URI's host, not the one that DNS led to (RFC 5922 4). */
    private void fill(Locator.Located located, String host) {
        problem = located.targets().isEmpty() ? located.problem() : "no listen address has its IP version";
        List<Flow> avoided = new ArrayList<>();
        for (Target target : located.targets()) {
            Flow flow = layer.network.flowTo(target.transport(), target.address(), host);
            if (flow != null) {
                (layer.reachability.isAvoided(flow) ? avoided : flows).add(flow);
            }
        }
        flows.addAll(avoided);
    }

    /** The next hop as its URI names it; empty if there is none. */
    String hop() {
        return hop;
    }

    long plannedAt() {
        return plannedAt;
    }

    /** Why there is no flow at all, if there is none. */
    String problem() {
        return problem;
    }

    boolean hasAnotherServer() {
        return !flows.isEmpty() && servers < MOST_SERVERS;
    }

    /** Whether only the request's size chose TCP for the latest server, so that {@link #next} is that server over UDP. */
    boolean canFallBackToUdp() {
        return overUdp != null;
    }

    /** What to try first, or after the last could not be sent. */
    @Nullable
    RoutedRequest next() {
        RoutedRequest sameServer = overUdp;
        overUdp = null;
        return sameServer == null ? nextServer() : sameServer;
    }

    @Nullable
    RoutedRequest nextServer() {
        overUdp = null;
        if (!hasAnotherServer()) {
            return null;
        }
        Flow flow = flows.remove();
        if (++servers > 1) {
            layer.counters.add(Counter.FAILOVERS);
        }
        String branch = Rewriting.branchForServer(request.branch(), servers);
        Flow dispatcher = dispatcherFor(flow);
        if (dispatcher != null) {
            return RoutedRequest.of(request, flow, RoutedRequest.viaThrough(dispatcher, branch), flow.ownUri())
                    .through(dispatcher);
        }
        RoutedRequest routed = RoutedRequest.of(request, flow, flow.via(branch), flow.ownUri());
        if (transportNamed
                || flow.transport() != Transport.UDP
                || routed.message().wireText().length() <= LARGEST_FOR_UDP) {
            return routed;
        }
        Flow tcp = flow.overTcp();
        if (layer.reachability.isAvoided(tcp)) {
            return routed;
        }
        overUdp = routed;
        // One large request does not bind the rest of its dialog to TCP.
        return RoutedRequest.of(request, tcp, tcp.via(branch), flow.ownUri());
    }

    /**
     * Only an initial INVITE waits long enough for its response to outlive a node. One for TLS must not leave in the clear,
     * and this host's loopback is not the dispatcher's.
     */
    private @Nullable Flow dispatcherFor(Flow server) {
        InetSocketAddress dispatcher = layer.dispatcher;
        if (dispatcher == null
                || !request.is(Request.INVITE)
                || !request.toTag().isEmpty()) {
            return null;
        }
        boolean outOfReach = server.peer().getAddress().isLoopbackAddress()
                && !dispatcher.getAddress().isLoopbackAddress();
        return outOfReach || server.transport() == Transport.TLS
                ? null
                : layer.network.flowTo(Transport.UDP, dispatcher, "");
    }
}
