package org.eatf.ejb;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.logging.Logger;
import javax.slee.management.DeploymentException;
import org.eatf.ejb.audit.ScratchTrail;
import org.eatf.ejb.cluster.Keeping;
import org.eatf.ejb.metrics.CallStatistics;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.eatf.lab.wire.Transport;
import org.eatf.sbb.EatfService;
import org.eatf.settings.Catalogue;
import org.eatf.settings.FileTrees;
import org.eatf.settings.PrivateFiles;
import org.eatf.settings.Settings;
import org.eatf.sip.SipAdaptor;
import org.eatf.sip.SipConfig;

/**
 * Has the JVM load and compile the path of a call before the first caller needs it. The lab plays calls through a second
 * service, on loopback, which shares only its classes with the node: it has the default settings, and its own port, trail,
 * counters and files.
 */
final class WarmUp {
    private static final Logger LOG = Logger.getLogger(WarmUp.class.getName());

    /** Twice the count at which the JVM compiles a method that runs once in a call. */
    private static final int ENOUGH_CALLS = 400;

    private final Path scratch;
    private final Duration limit;
    private int calls;

    private WarmUp(Path scratch, Duration limit) {
        this.scratch = scratch;
        this.limit = limit;
    }

    /** Returns the number of calls played. It never fails, since a cold node is better than none. */
    static int run(Settings settings) {
        WarmUp warmUp = new WarmUp(settings.dataDir().resolve("warm-up"), settings.get(Catalogue.WARM_UP));
        try {
            FileTrees.delete(warmUp.scratch);
            if (!warmUp.limit.isZero()) {
                try {
                    warmUp.serve();
                } finally {
                    FileTrees.delete(warmUp.scratch);
                }
            }
        } catch (IOException | DeploymentException | RuntimeException e) {
            LOG.warning("The warm-up ended early, so the first calls may be slow: " + e);
        }
        return warmUp.calls;
    }

    @SuppressWarnings("try")
    private void serve() throws IOException, DeploymentException {
        Settings defaults = Settings.defaults();
        CallStatistics statistics = new CallStatistics(new SimpleMeterRegistry());
        SipConfig loopback = SipConfig.listeningOn(List.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)));
        try (ScratchTrail trail = new ScratchTrail(PrivateFiles.directory(scratch));
                Keeping keeping = Keeping.of(
                        scratch, null, trail.recorder(), trail.recorder().disk())) {
            SipAdaptor sip = new SipAdaptor(loopback, trail.recorder());
            try (EatfService service = EatfService.start(
                    sip,
                    new CallSettingsReader(() -> defaults, sip::ownAddresses),
                    (at, fact) -> {
                        trail.recorder().fact(at, fact);
                        statistics.report(fact);
                    },
                    alarm -> LOG.warning("In the warm-up: " + alarm.message()),
                    keeping)) {
                play(LabSetup.towards(sip.listenAddresses().get(0)));
            }
        }
    }

    /** Plain and transferred calls, over UDP and TCP. However short the time, it plays one of each. */
    private void play(LabSetup setup) {
        long deadline = System.nanoTime() + limit.toNanos();
        try (Lab udp = Lab.open(setup);
                Lab tcp = Lab.open(setup.over(Transport.TCP))) {
            do {
                for (Lab lab : List.of(udp, tcp)) {
                    lab.place(Caller.numbered(calls++)).hangUp();
                    LabCall moving = lab.place(Caller.numbered(calls++));
                    moving.transfer();
                    moving.psapHangsUp();
                }
            } while (calls < ENOUGH_CALLS && System.nanoTime() - deadline < 0);
        }
    }
}
