package org.eatf.slee;

import java.util.ArrayList;
import java.util.List;
import javax.slee.NoSuchObjectLocalException;
import javax.slee.SbbLocalObject;
import org.jspecify.annotations.Nullable;

/** One root SBB entity: its convergence name, CMP fields and attachments. Event thread only. */
final class SbbEntity implements SbbLocalObject {
    private final Service service;
    private final Transaction transaction;
    private final ConvergenceName name;
    private final @Nullable Object[] fields;
    private final List<ActivityContext> contexts = new ArrayList<>(2);
    private byte priority;
    private boolean removed;

    SbbEntity(
            Service service, Transaction transaction, ConvergenceName name, @Nullable Object[] fields, byte priority) {
        this.service = service;
        this.transaction = transaction;
        this.name = name;
        this.fields = fields;
        this.priority = priority;
    }

    @Override
    public boolean isIdentical(SbbLocalObject other) {
        return equals(other);
    }

    @Override
    public void setSbbPriority(byte newPriority) {
        byte old = requireAlive().priority;
        priority = newPriority;
        transaction.onRollback(() -> priority = old);
    }

    @Override
    public byte getSbbPriority() {
        return priority;
    }

    @Override
    public void remove() {
        requireAlive();
        transaction.onCommit(this::detachFromAll);
    }

    void detachFromAll() {
        List.copyOf(contexts).forEach(context -> context.unlink(this));
    }

    @Nullable
    Object field(int index) {
        return fields[index];
    }

    void setField(int index, @Nullable Object value) {
        Object old = fields[index];
        fields[index] = value;
        transaction.onRollback(() -> fields[index] = old);
    }

    SbbEntity requireAlive() {
        if (removed) {
            throw new NoSuchObjectLocalException("The SBB entity has been removed");
        }
        return this;
    }

    void markRemoved() {
        removed = true;
    }

    Service service() {
        return service;
    }

    ConvergenceName name() {
        return name;
    }

    List<ActivityContext> contexts() {
        return contexts;
    }
}
