package org.eatf.ejb.alarm;

import java.util.Locale;

/** The catalogue. A number never changes its meaning. A test holds docs/operations.md to it. */
public enum Alarm {
    DATABASE_UNREACHABLE(
            1001,
            Severity.MAJOR,
            "Database unreachable",
            "The audit writer cannot store records in PostgreSQL.",
            "Calls go on. Records wait in the journal on the local disk, and reports fall behind.",
            "Restore the database or the path to it. The backlog then drains by itself."),
    AUDIT_BACKLOG(
            1002,
            Severity.MAJOR,
            "Audit backlog growing",
            "The oldest record in the journal has waited for over a minute.",
            "Reports fall behind, and the journal takes more of the disk.",
            "Clear alarm 1001 if it is raised. Otherwise look for locks, slow storage or too little CPU on the"
                    + " database host."),
    DISK_LOW(
            1003,
            Severity.MAJOR,
            "Disk low",
            "The disk of the data directory is nearly full.",
            "Calls go on. If it fills up, audit records are lost.",
            "Free space on that disk. Do not delete the journal."),
    AUDIT_RECORDS_LOST(
            1004,
            Severity.CRITICAL,
            "Audit records lost",
            "The journal cannot be written, or in the last five minutes it dropped a record.",
            "Calls go on, but their record has gaps.",
            "Free or repair the disk. Then list the gaps in report.gaps."),
    RETENTION_FAILING(
            1005,
            Severity.MINOR,
            "Retention failing",
            "The last purge of expired records failed.",
            "Personal data is kept for longer than eatf.audit.retention allows.",
            "Run eatf audit purge to see the cause, and check the owner's database login."),
    DISK_STALLED(
            1006,
            Severity.CRITICAL,
            "Disk stalled",
            "The disk of the data directory has not kept up with writes for a second, or a sync has taken over 5 s.",
            "Calls go on, and the node stays ready. Records and calls' states wait in memory, and are lost if the node"
                    + " dies or that memory runs out.",
            "Repair the disk that the alarm names, or the path to it. Do not restart the node: what is waiting is"
                    + " written by itself."),
    FILE_DAMAGED(
            1007,
            Severity.MAJOR,
            "File damaged",
            "In the last five minutes a file of the call store or the journal was found to differ from what was"
                    + " written.",
            "One flipped bit is corrected. Worse damage loses the calls or records that it touches.",
            "Read the file_damaged events in report.events, and check the disk and the host's memory. The file is kept"
                    + " as *.damaged."),
    DATABASE_WENT_BACK(
            1008,
            Severity.MINOR,
            "Database went back",
            "In the last five minutes the database was found to lack records that it had committed.",
            "What the nodes still had is stored again. If that was not all, alarm 1009 is raised too.",
            "Nothing, after a failover or a restore. Otherwise find out why. Then run eatf audit verify."),
    LOSS_UNACKNOWLEDGED(
            1009,
            Severity.CRITICAL,
            "Records lost with the database",
            "The database has lost records of which no node had a copy, and nobody has acknowledged that.",
            "Reports have a gap, the trail does not verify, and nothing is purged.",
            "Read report.gaps. Restore a later backup if there is one; otherwise run eatf audit acknowledge."),
    KEYS_NOT_SHARED(
            1010,
            Severity.MAJOR,
            "Keys or checkpoints not shared",
            "In the last five minutes the node could not exchange keys or checkpoints with a member, or for a"
                    + " minute it could not record a key in the trail.",
            "Calls are recorded. The trail may not verify on every node, and records cut from its end may go "
                    + "unnoticed.",
            "Mend the file or the database login that the alarm names. Keep a copy that differs from its "
                    + "original, as evidence, outside the folder."),
    SIGNING_KEY_RETIRED(
            1011,
            Severity.MAJOR,
            "Signing key retired",
            "In the last five minutes the node had a key that eatf audit rotate-key has retired, as from an "
                    + "old backup.",
            "Calls are recorded, but the new records do not verify.",
            "Stop the node, and restore the present signing.key or delete the file. At the start it signs its"
                    + " chain anew."),
    TIME_STAMPS_FAILING(
            1012,
            Severity.MAJOR,
            "Time stamps failing",
            "The authority in eatf.audit.timestamp-url gave no valid time stamp, or an index or a stamp could not be"
                    + " written.",
            "Calls are recorded and signed, but until the records are stamped, whoever has the node's key could"
                    + " rewrite them.",
            "Mend the authority, the path to it or the disk, as the alarm says. The node then catches up by itself."),
    NEXT_HOP_UNREACHABLE(
            2001,
            Severity.CRITICAL,
            "Next hop unreachable",
            "A request to a SIP peer failed in the last ten minutes, and that peer has answered nothing since.",
            "Emergency calls and transfers that are routed there fail.",
            "Check the peer that the alarm names, its DNS records and the network between."),
    NO_NEXT_HOP(
            2002,
            Severity.CRITICAL,
            "Emergency call without a route",
            "In the last five minutes an emergency INVITE had no Route left and no Record-Route, and no next hop was"
                    + " set.",
            "That call was refused with 503.",
            "Set eatf.sip.next-hop, which needs no restart, or correct the E-CSCF's routing."),
    TRANSFERS_FAILING(
            2003,
            Severity.CRITICAL,
            "Transfers failing",
            "In the last five minutes at least three transfers of known calls failed, and at least one in ten; or"
                    + " eatf.sip.transfer-peers refused one.",
            "Callers who leave packet coverage lose their emergency call.",
            "Read FailuresByCause of the Statistics MBean, then eatf report transfers."),
    OVERLOAD(
            2004,
            Severity.CRITICAL,
            "Overload",
            "In the last 30 seconds a new call was refused for load or for eatf.max-calls, or events queued for over a"
                    + " second.",
            "Signalling is late, and new calls may get 503 so that the E-CSCF routes around the node.",
            "Spread the calls over more nodes, or give this one more CPU, or more heap and a higher eatf.max-calls."),
    CERTIFICATE_EXPIRING(
            3001,
            Severity.MAJOR,
            "Certificate about to expire",
            "A certificate that the settings name expires within 30 days, has expired, or cannot be read.",
            "Connections that rely on it fail once it has expired.",
            "Replace the file that the alarm names."),
    INTERNAL_FAULT(
            3002,
            Severity.MAJOR,
            "Internal fault",
            "In the last five minutes the handling of an event failed unexpectedly.",
            "That event was undone, and a request got 500. Other calls are untouched.",
            "Report the fault, with the stack trace from the server log and eatf report call for the call that it"
                    + " names."),
    EVENTS_STALLED(
            3003,
            Severity.CRITICAL,
            "Event delivery stalled",
            "One event has been in progress for over ten seconds.",
            "No call is served. The node reports itself neither ready nor live.",
            "Take a thread dump with jcmd, then restart the node."),
    CLUSTER_MEMBER_MISSING(
            4001,
            Severity.MAJOR,
            "Cluster member missing",
            "A node of eatf.cluster.members is not in this node's cluster.",
            "The others serve its calls. If it is only cut off, both sides do, and a further loss may lose calls.",
            "Start the node that the alarm names, or mend the network to it. Check that the nodes share one secret."),
    CALLS_NOT_STORED(
            4002,
            Severity.CRITICAL,
            "Calls not stored",
            "The calls' state cannot be written to the data directory.",
            "Calls go on, but would not survive a restart of this node unless another node has them.",
            "Free or repair the disk. What is waiting is then written by itself."),
    NODES_DISAGREE(
            4003,
            Severity.MAJOR,
            "Nodes disagree",
            "For 5 s another node has had a different value of a setting that governs calls, or this node cannot take the"
                    + " cluster's settings or users.",
            "What happens to a call, a transfer or a login depends on the node that it reaches.",
            "Give all nodes one value, with eatf config set or in the console, which also shows each node's.");

    /** The perceived severities of ITU-T X.733 that the catalogue uses. */
    public enum Severity {
        CRITICAL,
        MAJOR,
        MINOR;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final int number;
    private final Severity severity;
    private final String title;
    private final String cause;
    private final String effect;
    private final String action;

    Alarm(int number, Severity severity, String title, String cause, String effect, String action) {
        this.number = number;
        this.severity = severity;
        this.title = title;
        this.cause = cause;
        this.effect = effect;
        this.action = action;
    }

    public int number() {
        return number;
    }

    public Severity severity() {
        return severity;
    }

    public String title() {
        return title;
    }

    public String cause() {
        return cause;
    }

    public String effect() {
        return effect;
    }

    public String action() {
        return action;
    }

    /** The name in metrics. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
