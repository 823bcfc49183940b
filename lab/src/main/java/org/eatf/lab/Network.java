package org.eatf.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.SipUri;
import org.eatf.lab.wire.Link;
import org.eatf.lab.wire.Port;
import org.eatf.settings.Addresses;
import org.jspecify.annotations.Nullable;

/** The lab's two ports and its timer. It hands each message to the party that it is for. Any thread may call. */
final class Network implements Port.Listener {

    private final LabSetup setup;
    /** UEs and MSCs by their Call-ID. */
    private final Map<String, Agent> callers = new ConcurrentHashMap<>();
    /** PSAPs by their Call-ID. */
    private final Map<String, Agent> psaps = new ConcurrentHashMap<>();
    /** PSAPs whose INVITE is due, by the user part of the Route that leads to them. */
    private final Map<String, Agent> byRoute = new ConcurrentHashMap<>();

    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, Network::timerThread, new ThreadPoolExecutor.DiscardPolicy());
    private final Port ecscf;
    private final Port msc;
    private volatile String anomaly = "";
    private volatile int proxies;

    Network(LabSetup setup) {
        this.setup = setup;
        ecscf = listen(setup.ecscf(), setup.eatf());
        try {
            msc = listen(setup.msc(), setup.transferAt());
        } catch (LabFailure e) {
            close(ecscf);
            throw e;
        }
    }

    LabSetup setup() {
        return setup;
    }

    /** How often an INVITE passes a proxy between the lab's UE and its PSAP. */
    int proxies() {
        return proxies;
    }

    void proxies(int count) {
        proxies = count;
    }

    /** Whether more than one address of the EATF's is in play. */
    boolean isCluster() {
        return proxies > 0 || !setup.transferAt().equals(setup.eatf());
    }

    Port port(Role role) {
        return role == Role.MSC ? msc : ecscf;
    }

    void connect(Agent caller) {
        callers.put(caller.dialog.callId(), caller);
    }

    void connect(String routeUser, Agent psap) {
        byRoute.put(routeUser, psap);
    }

    void disconnect(Agent agent) {
        (agent.role == Role.PSAP ? psaps : callers).remove(agent.dialog.callId(), agent);
    }

    void disconnect(String routeUser) {
        byRoute.remove(routeUser);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A task reports its trouble to its flow.
    void later(long millis, Runnable task) {
        timer.schedule(task, millis, TimeUnit.MILLISECONDS);
    }

    /** The last strange thing outside any call, as the end of a sentence; empty if there was none. */
    String anomaly() {
        return anomaly;
    }

    @Override
    public void noticed(String what) {
        anomaly = "; " + what;
    }

    @Override
    public void received(Port port, String text, Link back) {
        received(port, text, SipMessage.parse(text), back);
    }

    @Override
    public void received(Port port, String text, SipMessage message, Link back) {
        Agent agent =
                message.is("INVITE") && message.isRequest() && message.toTag().isEmpty()
                        ? psapFor(message)
                        : partyOf(message);
        if (agent != null) {
            agent.receive(port, text, message, back);
        } else if (!text.isBlank()) {
            refuse(message, back);
        }
    }

    /** Behind a dispatcher, nodes send their requests from addresses that the lab was not told of. */
    @Override
    public boolean mayBeNode(InetAddress host) {
        return proxies > 0 || isNamed(host);
    }

    /** Such a host is heard, and answered, only if its request has the random Call-ID or Route of one of the lab's calls. */
    @Override
    public void receivedFrom(InetAddress host, Port port, String text, SipMessage message, Link back) {
        if (isNamed(host)
                || (message.isRequest() && (partyOf(message) != null || byRoute.containsKey(routeUserOf(message))))) {
            received(port, text, message, back);
        } else {
            noticed("the lab ignored traffic from " + host.getHostAddress() + ", which is none of its calls");
        }
    }

    void close() {
        timer.shutdownNow();
        close(ecscf);
        close(msc);
    }

    private boolean isNamed(InetAddress host) {
        return host.equals(setup.eatf().getAddress())
                || host.equals(setup.transferAt().getAddress());
    }

    private static String routeUserOf(SipMessage request) {
        return SipUri.parse(HeaderText.uri(request.firstItem("route"))).user();
    }

    private @Nullable Agent psapFor(SipMessage invite) {
        Agent psap = byRoute.remove(routeUserOf(invite));
        if (psap == null) {
            return psaps.get(invite.callId());
        }
        psaps.put(invite.callId(), psap);
        if (callers.containsKey(invite.callId())) {
            psap.flow.report("the PSAP's INVITE has the UE's Call-ID: a proxy passed it on, and no EATF anchored it");
        }
        return psap;
    }

    /** Two parties share a Call-ID only through a plain proxy. Tags then tell them apart, so that the call can be ended. */
    private @Nullable Agent partyOf(SipMessage message) {
        Agent caller = callers.get(message.callId());
        Agent psap = psaps.get(message.callId());
        String tag = message.isRequest() ? message.toTag() : message.fromTag();
        return psap == null || (caller != null && caller.dialog.localTag().equals(tag)) ? caller : psap;
    }

    /** A real emergency call that strays here gets 503, so that the network tries elsewhere. */
    private void refuse(SipMessage message, Link back) {
        noticed("the lab got a message that belongs to none of its calls");
        if (message.isRequest() && !message.is("ACK") && !message.branch().isEmpty()) {
            try {
                back.send(message.response(message.toTag().isEmpty() ? 503 : 481, Dialog.token())
                        .toString());
            } catch (IOException e) {
                noticed("the lab could not refuse a stray request: " + e.getMessage());
            }
        }
    }

    private Port listen(InetSocketAddress address, InetSocketAddress eatf) {
        try {
            return Port.open(address, eatf, setup.timeout(), this);
        } catch (IOException e) {
            throw new LabFailure("the lab cannot listen on " + Addresses.format(address) + ": " + e.getMessage(), "");
        }
    }

    private static void close(Port port) {
        try {
            port.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Thread timerThread(Runnable task) {
        Thread thread = new Thread(task, "lab-timer");
        thread.setDaemon(true);
        return thread;
    }
}
