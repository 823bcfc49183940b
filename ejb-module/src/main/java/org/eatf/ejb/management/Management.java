package org.eatf.ejb.management;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.management.JMException;
import javax.management.MBeanServer;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.ejb.alarm.Alarm;
import org.eatf.ejb.alarm.AlarmBoard;
import org.eatf.ejb.alarm.CertificateWatch;
import org.eatf.ejb.alarm.Detectors;
import org.eatf.ejb.alarm.Readings;
import org.eatf.ejb.audit.Recorder;
import org.eatf.ejb.cluster.Keeping;
import org.eatf.ejb.health.NodeHealth;
import org.eatf.ejb.log.LogGuard;
import org.eatf.ejb.management.internal.ClusterMXBean;
import org.eatf.ejb.management.internal.PastCallsMXBean;
import org.eatf.ejb.metrics.CallStatistics;
import org.eatf.ejb.metrics.NodeMetrics;
import org.eatf.sbb.EatfService;
import org.eatf.sbb.internal.SteadyClock;
import org.eatf.settings.LiveSettings;
import org.eatf.sip.SipAdaptor;
import org.eatf.slee.SleeAlarm;
import org.jspecify.annotations.Nullable;

/**
 * Wires a node's MXBeans, alarms, metrics, health and log. Make it first, give {@link #fact} and {@link #sleeAlarm} to
 * the service, and then let it {@link #watch} that service.
 */
public final class Management implements AutoCloseable {
    private static final Logger FAULTS = Logger.getLogger("org.eatf.fault");

    private final LogGuard log = LogGuard.ofEatf();
    private final SteadyClock steady = SteadyClock.system();
    private final AlarmBoard board = new AlarmBoard();
    private final CallEnds ends = new CallEnds();
    private final ScheduledExecutorService watcher =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "eatf-alarms"));
    private final LiveSettings settings;
    private final Recorder recorder;
    private final MeterRegistry meters;
    private final Registrations beans;
    private final CallStatistics statistics;
    private final Detectors detectors;

    private @Nullable ClusterManagement cluster;
    private @Nullable Future<?> checks;
    private Duration clockOffset = steady.offset();

    public Management(LiveSettings settings, Recorder recorder, MeterRegistry meters, MBeanServer server) {
        this.settings = settings;
        this.recorder = recorder;
        this.meters = meters;
        beans = new Registrations(server);
        statistics = new CallStatistics(meters);
        detectors = new Detectors(new CertificateWatch(settings::current));
        log.install();
    }

    public AlarmBoard alarms() {
        return board;
    }

    /** Records a fact, and then counts it. */
    public void fact(Instant at, Fact fact) {
        recorder.fact(at, fact);
        statistics.report(fact);
        ends.report(fact);
        detectors.report(steady.instant(), fact);
    }

    /** Raises the alarm for the next five minutes. */
    public void incident(Alarm alarm, String detail) {
        detectors.report(steady.instant(), alarm, detail);
    }

    public void sleeAlarm(SleeAlarm alarm) {
        boolean unrouted = alarm.type().equals(EatfService.NO_NEXT_HOP_ALARM);
        detectors.report(steady.instant(), unrouted ? Alarm.NO_NEXT_HOP : Alarm.INTERNAL_FAULT, alarm.message());
        if (alarm.cause() != null) {
            fault(alarm.message(), alarm.cause());
        }
    }

    /** Raises the alarm for as long as {@code problem} gives its particulars. */
    public void follow(Alarm alarm, Supplier<Optional<String>> problem) {
        detectors.follow(alarm, problem);
    }

    /** Publishes the running node. {@code user} names the user whose request the calling thread serves. */
    public void watch(EatfService service, SipAdaptor sip, Keeping keeping, NodeHealth health, Supplier<String> user)
            throws JMException {

        Supplier<Readings> node = () -> new Readings(
                recorder.status(),
                service.status(),
                sip.counters(),
                sip.queueDelay(),
                sip.unreachableHops(),
                keeping.missingMembers(),
                keeping.storeProblem(),
                service.calls().count(),
                service.isDraining());
        Function<String, ChangeTrail> trails =
                name -> (action, callId, detail) -> recorder.operatorAction(name, action, callId, detail);
        ChangeTrail trail = (action, callId, detail) -> trails.apply(user.get()).record(action, callId, detail);
        Consumer<String> lookUps = asked -> recorder.lookUp(user.get(), asked);
        AlarmsBean alarms = new AlarmsBean(board);
        board.listen(this::recordAlarm);
        board.listen(alarms);
        NodeBean self = new NodeBean(settings.current().node(), Instant.now(), service, node, trail);
        SettingsBean own = new SettingsBean(settings, trail);
        SharedSettings shared = new SharedSettings(
                settings.current().dataDir(),
                keeping.members().roll().address() != null,
                (name, key, value) -> own.apply(key, value, trails.apply(name), ", for the whole cluster"));
        ClusterManagement all = new ClusterManagement(
                keeping.members(),
                roster -> new OwnReport(
                        self, alarms, new StatisticsBean(statistics), new SipBean(node), settings, roster),
                new NodeActions(self, service, ends, settings, shared, trails));
        cluster = all;
        detectors.follow(Alarm.NODES_DISAGREE, all::disagreement);
        beans.register(AlarmsMXBean.class, alarms);
        beans.register(AuditMXBean.class, new AuditBean(recorder::status));
        beans.register(CallsMXBean.class, new CallsBean(service, trail, lookUps));
        Consumer<String> polled = new PolledLookUps(user, recorder::lookUp, System::nanoTime);
        beans.register(ClusterMXBean.class, all.bean(user, polled, new RecordedCalls()));
        beans.register(PastCallsMXBean.class, new PastCallsBean(polled));
        beans.register(NodeMXBean.class, self);
        beans.register(SettingsMXBean.class, own);
        beans.register(SipMXBean.class, new SipBean(node));
        beans.register(SleeMXBean.class, new SleeBean(service::status));
        beans.register(StatisticsMXBean.class, new StatisticsBean(statistics));

        NodeMetrics.publish(meters, node, board);
        health.follow(() -> report(node.get()));
        checks = watcher.scheduleWithFixedDelay(() -> checkAlarms(node), 0, 1, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        // No interrupt: it would close a file channel that the thread is writing to.
        if (checks != null) {
            checks.cancel(false);
        }
        watcher.shutdown();
        if (cluster != null) {
            cluster.close();
        }
        NodeMetrics.withdraw(meters);
        beans.unregisterAll(Management::fault);
        log.close();
    }

    private void checkAlarms(Supplier<Readings> node) {
        try {
            recordClockStep();
            board.update(Instant.now(), detectors.conditions(steady.instant(), node.get()));
            log.flush();
        } catch (RuntimeException e) {
            // An exception would cancel every later check.
            fault("the check for alarms", e);
        }
    }

    private void recordClockStep() {
        Duration offset = steady.offset();
        Duration step = offset.minus(clockOffset);
        clockOffset = offset;
        if (!step.isZero()) {
            String what = String.format(
                    Locale.ROOT,
                    "the time of day was set %s by %.3f s",
                    step.isNegative() ? "back" : "forward",
                    step.abs().toMillis() / 1e3);
            recorder.clockStepped(what);
            Logger.getLogger("org.eatf.clock").warning("No timer has moved, though " + what);
        }
    }

    private void recordAlarm(AlarmBoard.Raised state, boolean raised) {
        Alarm alarm = state.alarm();
        Logger logger = Logger.getLogger("org.eatf.alarm." + alarm.number());
        recorder.alarm(raised, alarm.number() + " " + state.text());
        if (raised) {
            logger.warning("Raised: " + state.text() + ". " + alarm.action());
        } else {
            logger.info("Cleared: " + alarm.title());
        }
    }

    private static void fault(String where, Throwable cause) {
        FAULTS.log(Level.SEVERE, "Internal fault in " + where, cause);
    }

    private NodeHealth.Report report(Readings node) {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("state", node.state());
        data.put("liveCalls", node.liveCalls());
        data.put("backlogRecords", node.audit().backlogRecords());
        data.put("backlogAgeSeconds", node.audit().backlogAge().toSeconds());
        board.active().forEach(raised -> data.put("alarm " + raised.alarm().number(), raised.text()));
        return new NodeHealth.Report(!node.stalled(), node.ready(), data);
    }
}
