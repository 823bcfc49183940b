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
        @Nullable String retentionProblem) {

    /** The disk under the journal. */
    public enum Disk {
        OK,
        LOW,
        /** The journal cannot be written, for lack of space or any other reason. */
        FULL
    }
}
