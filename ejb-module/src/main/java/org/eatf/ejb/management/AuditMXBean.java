package org.eatf.ejb.management;

import org.jspecify.annotations.Nullable;

@Described("The journal and its way into the database")
public interface AuditMXBean {

    @Described("Records that wait in the journal")
    long getBacklogRecords();

    @Described("How long the oldest of them has waited")
    long getBacklogAgeSeconds();

    @Described("Whether the database takes records")
    boolean isDatabaseReachable();

    @Described("Why it does not")
    @Nullable
    String getDatabaseProblem();

    @Described("Free space on the journal's disk")
    long getFreeBytes();

    @Described("Records that reached the database since the start")
    long getStoredRecords();

    @Described("Records that the journal could not take")
    long getLostRecords();

    @Described("Records that the database would take only as bytes in an event")
    long getRefusedRecords();

    @Described("The number of the last record under a signed checkpoint")
    long getLastCheckpointRecord();

    @Described("When that checkpoint was signed")
    @Nullable
    String getLastCheckpointAt();

    @Described("Why the last purge failed, if it did")
    @Nullable
    String getRetentionProblem();
}
