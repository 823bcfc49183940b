package org.eatf.ejb.audit;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.eatf.ejb.alarm.Alarm;
import org.eatf.ejb.internal.trail.SharedTrail;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.internal.DataDisk;
import org.eatf.persistence.store.Schema;
import org.eatf.sbb.internal.SteadyClock;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The node's audit trail. It is started before the node takes calls, and stopped after. */
@Singleton
@DependsOn("TrailWriter")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
@SuppressWarnings("NullAway.Init")
public class AuditTrail {

    @EJB
    TrailWriter writer;

    @Resource(lookup = "java:jboss/datasources/EatfOwnerDS")
    DataSource owner;

    private volatile @Nullable Recording recording;
    private volatile @Nullable Witness witness;
    private final AtomicBoolean running = new AtomicBoolean();

    /** Opens the journal. The database is migrated in the background, as soon as it can be reached. */
    public Recorder start(Settings settings) throws IOException {
        AuditFolder folder = new AuditFolder(settings.dataDir());
        Clock clock = Clock.systemUTC();
        SteadyClock steady = SteadyClock.system();
        DataDisk disk = DataDisk.of(settings.dataDir());
        Duration keep = settings.get(Catalogue.AUDIT_JOURNAL_KEEP);
        Recording started =
                new Recording(folder, disk, settings.node(), writer, () -> prepare(settings), clock, steady, keep);
        settings.find(Catalogue.AUDIT_RETENTION)
                .ifPresent(period ->
                        started.schedule(new Retention(owner, folder, settings.node(), period, clock, steady)));
        started.schedule(new Decoding(owner));
        witness = Witness.start(settings, owner, started, steady);
        recording = started;
        running.set(true);
        return started.recorder();
    }

    /** Starts to look after the keys, and gives what the node has for the other members of a cluster. */
    public SharedTrail share(Settings settings, Recorder recorder, BiConsumer<Alarm, String> alarms) {
        return new SharedTrail(owner, new AuditFolder(settings.dataDir()), settings.node(), recorder::event, alarms);
    }

    /** For after the start. It gives the alarms of a database that loses records, each with what tells its cause. */
    public Map<Alarm, Supplier<Optional<String>>> watchLosses(Settings settings, DataSource database) {
        LossWatch watch =
                new LossWatch(database, new AuditFolder(settings.dataDir()), settings.node(), Clock.systemUTC());
        requireNonNull(recording).schedule(watch);
        return Map.of(Alarm.DATABASE_WENT_BACK, watch::wentBack, Alarm.LOSS_UNACKNOWLEDGED, watch::unacknowledged);
    }

    @PreDestroy
    public void stop() {
        if (running.getAndSet(false)) {
            requireNonNull(recording).stop();
            requireNonNull(witness).stop();
        }
    }

    /** Tells why time stamps fail, while they do. For after the start. */
    public Supplier<Optional<String>> timeStampProblem() {
        return requireNonNull(witness)::problem;
    }

    private void prepare(Settings settings) throws StoreException {
        Schema.migrate(owner);
        Optional<String> writerRole = settings.find(Catalogue.DB_USER);
        if (writerRole.isPresent()) {
            Schema.grant(
                    owner,
                    writerRole.get(),
                    settings.find(Catalogue.DB_AUDITOR_USER).orElse(writerRole.get()));
        }
    }
}
