package org.eatf.ejb.internal.trail;

import java.time.Clock;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.eatf.ejb.alarm.Alarm;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.exchange.Attendance;
import org.eatf.persistence.internal.exchange.Exchange;
import org.eatf.persistence.internal.keys.KeyRecords;

/** A node's part in the one trail of its cluster. A node that stands alone only has its keys watched. */
public final class SharedTrail implements AutoCloseable {

    private final Exchange exchange;
    private final Attendance attendance;
    private final BiConsumer<Alarm, String> alarms;
    private final ScheduledExecutorService watching = new ScheduledThreadPoolExecutor(1, work -> {
        Thread thread = new Thread(work, "eatf-audit-keys");
        thread.setDaemon(true);
        return thread;
    });

    /** Neither {@code trail} nor {@code alarms} may block. */
    @SuppressWarnings("FutureReturnValueIgnored") // The watch catches its own failures.
    public SharedTrail(
            DataSource owner,
            AuditFolder folder,
            String node,
            Consumer<Event> trail,
            BiConsumer<Alarm, String> alarms) {
        Clock clock = Clock.systemUTC();
        this.alarms = alarms;
        exchange = new Exchange(folder, node, clock, problem -> alarms.accept(Alarm.KEYS_NOT_SHARED, problem));
        attendance = new Attendance(node, clock, trail);
        KeyWatch watch = new KeyWatch(new KeyRecords(owner, folder, node, clock), alarms, System::nanoTime);
        watching.scheduleWithFixedDelay(watch, 0, 250, TimeUnit.MILLISECONDS);
    }

    public Exchange exchange() {
        return exchange;
    }

    public Attendance attendance() {
        return attendance;
    }

    public void exchangeFailed(Exception cause) {
        alarms.accept(Alarm.KEYS_NOT_SHARED, cause.toString());
    }

    @Override
    public void close() {
        watching.shutdown();
    }
}
