package org.eatf.ejb.alarm;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.eatf.ejb.audit.AuditStatus;
import org.eatf.sip.transaction.UnreachableHop;
import org.eatf.sip.wire.Counter;
import org.eatf.slee.SleeStatus;
import org.jspecify.annotations.Nullable;

/** The state of a node's parts at one moment. */
public record Readings(
        AuditStatus audit,
        SleeStatus slee,
        Map<Counter, Long> sip,
        Duration sipQueueDelay,
        List<UnreachableHop> unreachableHops,
        List<String> missingMembers,
        @Nullable String storeProblem,
        int liveCalls,
        boolean draining) {
    private static final Duration STALL = Duration.ofSeconds(10);

    public long count(Counter counter) {
        return sip.getOrDefault(counter, 0L);
    }

    public boolean stalled() {
        return slee.busyFor().compareTo(STALL) > 0;
    }

    /** The database and the disk have no say here: a node without them still carries calls. */
    public boolean ready() {
        return slee.state().isActive() && !stalled() && !draining;
    }

    public String state() {
        if (!slee.state().isActive()) {
            return "stopped";
        }
        if (stalled()) {
            return "stalled";
        }
        return draining ? "draining" : "serving";
    }
}
