package org.eatf.ejb.cluster;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.sdp.ConflictPolicy;
import org.eatf.sbb.EatfService;
import org.eatf.sip.SipAdaptor;
import org.eatf.sip.SipConfig;
import org.eatf.slee.SleeAlarm;

/** A node's SIP adaptor, service and keeping, on real sockets but without the server around them. */
final class TestNode implements AutoCloseable, Ties {

    private static final AtomicInteger NEXT_PORT = new AtomicInteger(17_000);

    final InetSocketAddress sip;
    final List<Fact> facts = new CopyOnWriteArrayList<>();
    final List<SleeAlarm> alarms = new CopyOnWriteArrayList<>();
    final List<UUID> ownedElsewhere = new CopyOnWriteArrayList<>();
    final Keeping keeping;
    final EatfService service;

    private boolean closed;

    TestNode(Path dataDir, ClusterSetup cluster, BooleanSupplier settingsBroken) throws Exception {
        this(ties -> Keeping.of(dataDir, cluster, ties), Duration.ofMillis(300), settingsBroken);
    }

    TestNode(Function<Ties, Keeping> keepingOf, Duration releaseDelay, BooleanSupplier settingsBroken)
            throws Exception {
        this(freeAddress(), keepingOf, releaseDelay, settingsBroken);
    }

    TestNode(
            InetSocketAddress sip,
            Function<Ties, Keeping> keepingOf,
            Duration releaseDelay,
            BooleanSupplier settingsBroken)
            throws Exception {
        this.sip = sip;
        CallSettings settings = new CallSettings(
                List.of("127.0.0.1:" + sip.getPort()),
                null,
                List.of(Party.E_STN_SR),
                List.of(),
                releaseDelay,
                Duration.ofSeconds(8),
                Duration.ofMinutes(30),
                ConflictPolicy.PRUNE,
                true,
                false,
                null,
                true);
        keeping = keepingOf.apply(this);
        service = EatfService.start(
                new SipAdaptor(SipConfig.listeningOn(List.of(sip)), message -> {}),
                () -> {
                    if (settingsBroken.getAsBoolean()) {
                        throw new IllegalStateException("planted");
                    }
                    return settings;
                },
                (at, fact) -> facts.add(fact),
                alarms::add,
                keeping);
    }

    static InetSocketAddress freeAddress() throws IOException {
        for (int tries = 1; ; tries++) {
            // Below the ephemeral range, where no other socket takes the port before the node does.
            InetSocketAddress address =
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), NEXT_PORT.getAndIncrement());
            try (ServerSocket stream = new ServerSocket();
                    DatagramSocket datagrams = new DatagramSocket(address)) {
                stream.bind(datagrams.getLocalSocketAddress());
                return address;
            } catch (BindException taken) {
                if (tries == 100) {
                    throw taken;
                }
            }
        }
    }

    int calls() {
        return service.calls().count();
    }

    @Override
    public void tie(Fact.LegOpened leg) {
        facts.add(leg);
    }

    @Override
    public void ownedElsewhere(UUID callId) {
        ownedElsewhere.add(callId);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            service.close();
            keeping.close();
        }
    }
}
