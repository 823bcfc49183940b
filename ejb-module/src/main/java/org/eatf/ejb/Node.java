package org.eatf.ejb;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.DependsOn;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.management.JMException;
import javax.slee.management.DeploymentException;
import javax.sql.DataSource;
import org.eatf.ejb.alarm.Alarm;
import org.eatf.ejb.audit.AuditTrail;
import org.eatf.ejb.audit.Recorder;
import org.eatf.ejb.audit.internal.CommandRecords;
import org.eatf.ejb.cluster.ClusterSetup;
import org.eatf.ejb.cluster.Keeping;
import org.eatf.ejb.console.CurrentUser;
import org.eatf.ejb.console.internal.Logins;
import org.eatf.ejb.health.NodeHealth;
import org.eatf.ejb.internal.monitoring.Monitoring;
import org.eatf.ejb.internal.trail.SharedTrail;
import org.eatf.ejb.management.Management;
import org.eatf.ejb.metrics.ServedRegistry;
import org.eatf.sbb.EatfService;
import org.eatf.settings.LiveSettings;
import org.eatf.sip.SipAdaptor;

/** Starts the parts of a node, the audit trail before anything that it records, and stops them in reverse. */
@Singleton
@Startup
@DependsOn("AuditTrail")
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
@SuppressWarnings("NullAway.Init")
public class Node {
    private static final Logger LOG = Logger.getLogger("org.eatf");

    private final Deque<Runnable> stops = new ArrayDeque<>();
    /** After the last line of the log, which syslog is to get too. */
    private Runnable stopMonitoring = () -> {};

    @Inject
    LiveSettings settings;

    @Inject
    MeterRegistry meters;

    @Inject
    NodeHealth health;

    @EJB
    AuditTrail trail;

    @Resource(lookup = "java:jboss/datasources/EatfDS")
    DataSource database;

    @PostConstruct
    void start() {
        try {
            startParts();
            // After SIP is open, so that it delays readiness and no call.
            int rehearsed = WarmUp.run(settings.current());
            Preloading.inBackground();
            LOG.info("Node " + settings.current().node() + " has started, and rehearsed " + rehearsed + " calls");
        } catch (IOException | DeploymentException | JMException | RuntimeException e) {
            // The container calls no PreDestroy on a bean that failed to start.
            stopParts();
            stopMonitoring.run();
            throw new EJBException(e);
        }
    }

    @PreDestroy
    void stop() {
        stopParts();
        LOG.info("Node " + settings.current().node() + " has stopped");
        stopMonitoring.run();
    }

    private void startParts() throws IOException, DeploymentException, JMException {
        MeterRegistry served = ServedRegistry.behind(meters);
        Monitoring monitoring = new Monitoring(settings.current(), served);
        stopMonitoring = monitoring::close;
        Recorder recorder = trail.start(settings.current());
        stops.push(trail::stop);
        stops.push(Logins.recordIn(recorder));
        stops.push(new CommandRecords(settings.current(), database)::close);
        Management management = new Management(settings, recorder, served, ManagementFactory.getPlatformMBeanServer());
        stops.push(management::close);
        monitoring.follow(recorder, management.alarms());
        management.follow(Alarm.TIME_STAMPS_FAILING, trail.timeStampProblem());
        Keeping keeping = Keeping.of(
                settings.current().dataDir(), ClusterSetup.of(settings.current()), recorder, recorder.disk(), database);
        stops.push(keeping::close);
        SharedTrail shared = trail.share(settings.current(), recorder, management::incident);
        stops.push(shared::close);
        keeping.share(shared);
        trail.watchLosses(settings.current(), database).forEach(management::follow);
        // The adaptor listens, and may be asked to admit a call, before the service is at hand.
        CompletableFuture<IntSupplier> liveCalls = new CompletableFuture<>();
        SipAdaptor sip = new SipAdaptor(
                SipSetup.of(settings, () -> liveCalls.getNow(() -> 0).getAsInt()), recorder);
        EatfService service = EatfService.start(
                sip,
                new CallSettingsReader(settings::current, sip::ownAddresses),
                management::fact,
                management::sleeAlarm,
                keeping);
        stops.push(service::close);
        liveCalls.complete(service.calls()::count);
        management.watch(service, sip, keeping, health, CurrentUser::name);
    }

    private void stopParts() {
        while (!stops.isEmpty()) {
            try {
                stops.pop().run();
            } catch (RuntimeException e) {
                LOG.log(Level.WARNING, "A part of the node did not stop cleanly", e);
            }
        }
    }
}
