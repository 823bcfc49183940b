package org.eatf.ejb.audit;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The state of the audit trail on this node. Counts are since the start.
 *
 * @param backlogRecords what is in the journal and not yet in the database
 * @param databaseReachable false while the database is down, hung, or does not take records
 * @param lostRecords dropped while the journal could not be written
 * @param refusedRecords stored as bytes in an event, since the database refused their own form
 * @param retentionProblem why the last scheduled purge failed, if it did
 * @param diskStall names the disk while it is stalled
 * @param damageFindings how often a file of the journal or the call store was found damaged
 * @param latestDamage the last of those findings; empty before the first
 */
public record AuditStatus(
        long backlogRecords,
        Duration backlogAge,
        boolean databaseReachable,
        @Nullable String databaseProblem,
        Disk disk,
        long freeBytes,
        long storedRecords,
        long lostRecords,
        long refusedRecords,
        long lastCheckpointSeq,
        @Nullable Instant lastCheckpointAt,
        @Nullable String retentionProblem,
        @Nullable String diskStall,
        long damageFindings,
        String latestDamage) {

    /** With a disk that is neither stalled nor damaged. */
    public AuditStatus(
            long backlogRecords,
            Duration backlogAge,
            boolean databaseReachable,
            @Nullable String databaseProblem,
            Disk disk,
            long freeBytes,
            long storedRecords,
            long lostRecords,
            long refusedRecords,
            long lastCheckpointSeq,
            @Nullable Instant lastCheckpointAt,
            @Nullable String retentionProblem) {
        this(
                backlogRecords,
                backlogAge,
                databaseReachable,
                databaseProblem,
                disk,
                freeBytes,
                storedRecords,
                lostRecords,
                refusedRecords,
                lastCheckpointSeq,
                lastCheckpointAt,
                retentionProblem,
                null,
                0,
                "");
    }

    /** The disk under the journal. */
    public enum Disk {
        OK,
        LOW,
        /** The journal cannot be written, for lack of space or any other reason. */
        FULL
    }
}
