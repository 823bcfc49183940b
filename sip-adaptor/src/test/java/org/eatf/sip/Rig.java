package org.eatf.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.sip.ClientTransaction;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import net.java.slee.resource.sip.SleeSipProvider;
import org.eatf.sip.wire.Counter;
import org.eatf.sip.wire.WireMessage;
import org.eatf.sip.wire.WireTap;
import org.eatf.slee.resource.ComponentName;
import org.eatf.slee.resource.SleeEndpoint;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** An adaptor on loopback, with the test in the SLEE's place. It asks no DNS server but the test's own. */
final class Rig implements AfterEachCallback, SleeEndpoint, WireTap {
    /** So long that no timer fires during a test that is not about timers. */
    static final Duration NO_TIMERS = Duration.ofSeconds(30);

    record Fired(Object activity, ComponentName type, Object event) {}

    final List<WireMessage> tapped = new CopyOnWriteArrayList<>();
    final List<WireMessage> discarded = new CopyOnWriteArrayList<>();
    final List<WireMessage> shed = new CopyOnWriteArrayList<>();
    final List<Object> ended = new CopyOnWriteArrayList<>();
    volatile Duration queueDelay = Duration.ZERO;
    volatile boolean tapFails;
    SipAdaptor adaptor;
    NameServer dns;

    private final BlockingQueue<Fired> events = new LinkedBlockingQueue<>();
    private final List<AutoCloseable> opened = new ArrayList<>();

    void start() throws IOException {
        start(config -> config, "127.0.0.1");
    }

    void startWithT1(int milliseconds) throws IOException {
        start(config -> config.withT1(Duration.ofMillis(milliseconds)), "127.0.0.1");
    }

    void start(UnaryOperator<SipConfig> change, String... hosts) throws IOException {
        dns = new NameServer();
        opened.add(dns);
        SipConfig config = SipConfig.listeningOn(Stream.of(hosts)
                        .map(host -> new InetSocketAddress(host, 0))
                        .toList())
                .resolvingWith(List.of(dns.address()), Path.of("no-hosts-file"))
                .withT1(NO_TIMERS);
        adaptor = new SipAdaptor(change.apply(config), this);
        adaptor.activate(this);
    }

    /** Skips the test on a machine without this loopback address. */
    static void needs(String host) {
        try {
            new DatagramSocket(new InetSocketAddress(host, 0)).close();
        } catch (SocketException e) {
            assumeTrue(false, "this machine has no " + host);
        }
    }

    Peer peer() throws IOException {
        return peer("127.0.0.1");
    }

    Peer peer(String host) throws IOException {
        Peer peer = Peer.on(host);
        opened.add(peer);
        return peer;
    }

    InetSocketAddress address() {
        return adaptor.listenAddresses().get(0);
    }

    String hostPort() {
        return "127.0.0.1:" + address().getPort();
    }

    long count(Counter counter) {
        return adaptor.counters().get(counter);
    }

    SleeSipProvider provider() {
        return adaptor.sbbInterface();
    }

    ClientTransaction send(String request) throws Exception {
        ClientTransaction transaction = provider()
                .getNewClientTransaction(provider().getMessageFactory().createRequest(request));
        transaction.sendRequest();
        return transaction;
    }

    void sendStatelessly(String request) throws Exception {
        provider().sendRequest(provider().getMessageFactory().createRequest(request));
    }

    void respond(String response) throws Exception {
        provider().sendResponse(provider().getMessageFactory().createResponse(response));
    }

    Fired next() throws InterruptedException {
        Fired fired = events.poll(Peer.TIMEOUT_MS, TimeUnit.MILLISECONDS);
        assertThat(fired).as("the next event").isNotNull();
        return fired;
    }

    <T> T next(Class<T> type) throws InterruptedException {
        Object event = next().event();
        assertThat(event).isInstanceOf(type);
        return type.cast(event);
    }

    String nextRequest() throws InterruptedException {
        return next(RequestEvent.class).getRequest().toString();
    }

    String nextResponse() throws InterruptedException {
        return next(ResponseEvent.class).getResponse().toString();
    }

    /** Plays an OPTIONS through both queues, which keep their order: it must be the next event, and its 200 the next datagram. */
    void expectNothingElse(Peer peer) throws Exception {
        String marker = peer.request("OPTIONS");
        peer.send(marker, address());
        assertThat(nextRequest()).isEqualTo(marker);
        respond(Samples.response(marker, 200));
        assertThat(peer.receive()).isEqualTo(Samples.response(marker, 200));
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        if (adaptor != null) {
            adaptor.deactivate();
        }
        for (AutoCloseable each : opened) {
            each.close();
        }
        if (adaptor != null && !tapFails) {
            assertThat(count(Counter.FAULTS)).as("faults in the adaptor").isZero();
        }
    }

    @Override
    public void fireEvent(Object activity, ComponentName eventType, Object event) {
        events.add(new Fired(activity, eventType, event));
    }

    @Override
    public void endActivity(Object activity) {
        ended.add(activity);
    }

    @Override
    public void lendThread(Runnable work) {
        work.run();
    }

    @Override
    public Duration queueDelay() {
        return queueDelay;
    }

    @Override
    public void saw(WireMessage message) {
        if (tapFails) {
            throw new IllegalStateException("This test's wire tap fails on purpose");
        }
        tapped.add(message);
    }

    @Override
    public void sawDiscarded(WireMessage message) {
        discarded.add(message);
    }

    @Override
    public void sawShed(WireMessage invite, WireMessage refusal) {
        shed.addAll(List.of(invite, refusal));
    }
}
