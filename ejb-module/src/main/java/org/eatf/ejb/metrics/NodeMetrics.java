package org.eatf.ejb.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.eatf.ejb.alarm.Alarm;
import org.eatf.ejb.alarm.AlarmBoard;
import org.eatf.ejb.alarm.Readings;
import org.eatf.ejb.audit.AuditStatus;
import org.eatf.sip.wire.Counter;

/** The metrics of a node's state. Every label value comes from a fixed list, so none can hold personal data. */
public final class NodeMetrics {
    private NodeMetrics() {}

    public static void publish(MeterRegistry registry, Supplier<Readings> node, AlarmBoard alarms) {
        Meters meters = new Meters(registry);
        meters.gauge(
                "eatf.calls.live", "Calls that have not ended", () -> node.get().liveCalls());
        meters.gauge(
                "eatf.ready", "1 if the node takes new calls", () -> node.get().ready() ? 1 : 0);
        meters.gauge(
                "eatf.draining",
                "1 while the node is being drained",
                () -> node.get().draining() ? 1 : 0);
        for (Alarm alarm : Alarm.values()) {
            meters.gauge(
                    "eatf.alarm.active",
                    "1 while the alarm is raised",
                    () -> alarms.isRaised(alarm) ? 1 : 0,
                    "number",
                    Integer.toString(alarm.number()),
                    "alarm",
                    alarm.label(),
                    "severity",
                    alarm.severity().label());
        }
        meters.gauge(
                "eatf.slee.entities", "SBB entities", () -> node.get().slee().entities());
        meters.gauge(
                "eatf.slee.queued.events",
                "Events that wait for delivery",
                () -> node.get().slee().queuedEvents());
        meters.counter(
                "eatf.slee.events",
                "Events that were delivered",
                () -> node.get().slee().deliveredEvents());
        meters.gauge(
                "eatf.queue.delay.seconds",
                "How long a message waits to be handled",
                () -> seconds(node.get().sipQueueDelay()));
        publishSip(meters, node);
        publishAudit(meters, () -> node.get().audit());
    }

    /** The registry outlives a deployment, and would go on reading the old one. */
    public static void withdraw(MeterRegistry registry) {
        List.copyOf(registry.getMeters()).stream()
                .filter(meter -> meter.getId().getName().startsWith("eatf."))
                .forEach(registry::remove);
    }

    private static void publishSip(Meters meters, Supplier<Readings> node) {
        for (Counter counter : Counter.values()) {
            if (counter == Counter.RECEIVED || counter == Counter.SENT) {
                meters.counter(
                        "eatf.sip.messages",
                        "SIP messages to and from trusted peers, repeats included",
                        () -> node.get().count(counter),
                        "direction",
                        counter == Counter.RECEIVED ? "in" : "out");
            } else {
                meters.counter(
                        "eatf.sip.incidents",
                        "What the SIP adaptor refused, dropped or could not deliver",
                        () -> node.get().count(counter),
                        "kind",
                        CallStatistics.label(counter));
            }
        }
        meters.gauge(
                "eatf.sip.unreachable.hops",
                "Next hops that do not answer",
                () -> node.get().unreachableHops().size());
    }

    private static void publishAudit(Meters meters, Supplier<AuditStatus> audit) {
        meters.gauge(
                "eatf.audit.database.up",
                "1 if the database takes records",
                () -> audit.get().databaseReachable() ? 1 : 0);
        meters.gauge(
                "eatf.audit.backlog.records",
                "Records that wait in the journal",
                () -> audit.get().backlogRecords());
        meters.gauge(
                "eatf.audit.backlog.age.seconds",
                "How long the oldest record has waited",
                () -> seconds(audit.get().backlogAge()));
        meters.gauge(
                "eatf.audit.disk.free.bytes",
                "Free space on the journal's disk",
                () -> audit.get().freeBytes());
        meters.counter(
                "eatf.audit.stored.records",
                "Records that reached the database",
                () -> audit.get().storedRecords());
        meters.counter(
                "eatf.audit.lost.records",
                "Records that the journal could not take",
                () -> audit.get().lostRecords());
        meters.gauge("eatf.audit.last.checkpoint.timestamp.seconds", "When the chain was last signed, or 0", () -> {
            Instant at = audit.get().lastCheckpointAt();
            return at == null ? 0 : at.getEpochSecond();
        });
    }

    private static double seconds(Duration duration) {
        return duration.toNanos() / 1e9;
    }
}
