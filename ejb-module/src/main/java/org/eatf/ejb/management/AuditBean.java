package org.eatf.ejb.management;

import java.util.Objects;
import java.util.function.Supplier;
import org.eatf.ejb.audit.AuditStatus;
import org.jspecify.annotations.Nullable;

record AuditBean(Supplier<AuditStatus> status) implements AuditMXBean {

    @Override
    public long getBacklogRecords() {
        return status.get().backlogRecords();
    }

    @Override
    public long getBacklogAgeSeconds() {
        return status.get().backlogAge().toSeconds();
    }

    @Override
    public boolean isDatabaseReachable() {
        return status.get().databaseReachable();
    }

    @Override
    public @Nullable String getDatabaseProblem() {
        return status.get().databaseProblem();
    }

    @Override
    public long getFreeBytes() {
        return status.get().freeBytes();
    }

    @Override
    public long getStoredRecords() {
        return status.get().storedRecords();
    }

    @Override
    public long getLostRecords() {
        return status.get().lostRecords();
    }

    @Override
    public long getRefusedRecords() {
        return status.get().refusedRecords();
    }

    @Override
    public long getLastCheckpointRecord() {
        return status.get().lastCheckpointSeq();
    }

    @Override
    public @Nullable String getLastCheckpointAt() {
        return Objects.toString(status.get().lastCheckpointAt(), null);
    }

    @Override
    public @Nullable String getRetentionProblem() {
        return status.get().retentionProblem();
    }
}
