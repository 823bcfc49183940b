package org.eatf.ejb.alarm;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.ejb.audit.AuditStatus;
import org.eatf.sip.transaction.UnreachableHop;
import org.eatf.sip.wire.Counter;

/**
 * Decides which alarm conditions hold. All times are to come from one clock that takes no steps. One thread calls {@link
 * #conditions}; any may report.
 */
public final class Detectors {
    private static final Duration BACKLOG_AGE = Duration.ofMinutes(1);
    private static final Duration INCIDENT_HOLD = Duration.ofMinutes(5);
    private static final Duration OVERLOAD_HOLD = Duration.ofSeconds(30);
    private static final Duration OVERLOAD_DELAY = Duration.ofSeconds(1);
    private static final int HOPS_NAMED = 3;

    /** Something that happens rather than lasts. Its alarm clears once it has not happened for a while. */
    private record Incident(Instant until, String detail) {}

    private final Map<Alarm, Incident> incidents = new ConcurrentHashMap<>();
    private final Map<Alarm, Supplier<Optional<String>>> followed = new ConcurrentHashMap<>();
    private final TransferWatch transfers = new TransferWatch();
    private final CertificateWatch certificates;
    private long lostRecords;
    private long damageFindings;
    private long refusedCalls;
    private long forbiddenTransfers;
    private long sipFaults;

    public Detectors(CertificateWatch certificates) {
        this.certificates = certificates;
    }

    public void report(Instant at, Fact fact) {
        if (fact instanceof Fact.TransferEnded transfer) {
            transfers.report(at, transfer);
        }
    }

    public void report(Instant at, Alarm alarm, String detail) {
        incidents.put(alarm, new Incident(at.plus(alarm == Alarm.OVERLOAD ? OVERLOAD_HOLD : INCIDENT_HOLD), detail));
    }

    /** The alarm stands for as long as {@code problem} gives its particulars. That must not wait. */
    public void follow(Alarm alarm, Supplier<Optional<String>> problem) {
        followed.put(alarm, problem);
    }

    /** The alarms that should be raised now, each with its particulars. */
    public Map<Alarm, String> conditions(Instant now, Readings readings) {
        noticeIncidents(now, readings);
        Map<Alarm, String> found = new EnumMap<>(Alarm.class);
        incidents.forEach((alarm, incident) -> {
            if (now.isBefore(incident.until())) {
                found.put(alarm, incident.detail());
            }
        });
        checkAudit(readings.audit(), found);
        if (!readings.unreachableHops().isEmpty()) {
            found.put(Alarm.NEXT_HOP_UNREACHABLE, describe(readings.unreachableHops()));
        }
        if (!readings.missingMembers().isEmpty()) {
            found.put(Alarm.CLUSTER_MEMBER_MISSING, String.join(", ", readings.missingMembers()));
        }
        if (readings.storeProblem() != null) {
            found.put(Alarm.CALLS_NOT_STORED, readings.storeProblem());
        }
        if (readings.stalled()) {
            found.put(Alarm.EVENTS_STALLED, "for " + readings.slee().busyFor().toSeconds() + " s");
        }
        followed.forEach((alarm, problem) -> problem.get().ifPresent(detail -> found.put(alarm, detail)));
        transfers.problem(now).ifPresent(detail -> found.put(Alarm.TRANSFERS_FAILING, detail));
        certificates.problem(now).ifPresent(detail -> found.put(Alarm.CERTIFICATE_EXPIRING, detail));
        return found;
    }

    private void noticeIncidents(Instant now, Readings readings) {
        long lost = readings.audit().lostRecords();
        if (lost > lostRecords) {
            report(now, Alarm.AUDIT_RECORDS_LOST, "%,d records since the start".formatted(lost));
        }
        if (readings.audit().damageFindings() > damageFindings) {
            damageFindings = readings.audit().damageFindings();
            report(now, Alarm.FILE_DAMAGED, readings.audit().latestDamage());
        }
        long refused = readings.count(Counter.REFUSED_FOR_OVERLOAD);
        if (refused > refusedCalls) {
            report(now, Alarm.OVERLOAD, "%,d calls refused since the start".formatted(refused));
        } else if (readings.sipQueueDelay().compareTo(OVERLOAD_DELAY) > 0) {
            report(
                    now,
                    Alarm.OVERLOAD,
                    "events queued for %,d ms"
                            .formatted(readings.sipQueueDelay().toMillis()));
        }
        long forbidden = readings.count(Counter.FORBIDDEN_TRANSFERS);
        if (forbidden > forbiddenTransfers) {
            report(
                    now,
                    Alarm.TRANSFERS_FAILING,
                    "%,d from outside eatf.sip.transfer-peers since the start".formatted(forbidden));
        }
        long faults = readings.count(Counter.FAULTS);
        if (faults > sipFaults) {
            report(now, Alarm.INTERNAL_FAULT, "in the SIP adaptor");
        }
        lostRecords = lost;
        refusedCalls = refused;
        forbiddenTransfers = forbidden;
        sipFaults = faults;
    }

    private static void checkAudit(AuditStatus audit, Map<Alarm, String> found) {
        // Until its first attempt has failed, the writer knows of no problem.
        if (!audit.databaseReachable() && audit.databaseProblem() != null) {
            found.put(Alarm.DATABASE_UNREACHABLE, audit.databaseProblem());
        }
        if (audit.backlogAge().compareTo(BACKLOG_AGE) > 0) {
            found.put(
                    Alarm.AUDIT_BACKLOG,
                    "%,d records, the oldest %,d s old"
                            .formatted(
                                    audit.backlogRecords(), audit.backlogAge().toSeconds()));
        }
        if (audit.disk() != AuditStatus.Disk.OK) {
            found.put(Alarm.DISK_LOW, "%,d MiB free".formatted(audit.freeBytes() >> 20));
        }
        if (audit.disk() == AuditStatus.Disk.FULL) {
            found.putIfAbsent(Alarm.AUDIT_RECORDS_LOST, "the journal cannot be written");
        }
        if (audit.diskStall() != null) {
            found.put(Alarm.DISK_STALLED, audit.diskStall());
        }
        if (audit.retentionProblem() != null) {
            found.put(Alarm.RETENTION_FAILING, audit.retentionProblem());
        }
    }

    private static String describe(List<UnreachableHop> hops) {
        String named = hops.stream()
                .limit(HOPS_NAMED)
                .map(hop -> hop.hop() + " (" + hop.cause() + ")")
                .collect(Collectors.joining(", "));
        return hops.size() > HOPS_NAMED ? named + " and " + (hops.size() - HOPS_NAMED) + " more" : named;
    }
}
