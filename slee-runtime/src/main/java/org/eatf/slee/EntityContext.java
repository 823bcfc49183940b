package org.eatf.slee;

import javax.slee.ActivityContextInterface;
import javax.slee.SbbContext;
import javax.slee.SbbID;
import javax.slee.SbbLocalObject;
import javax.slee.ServiceID;
import org.eatf.slee.deployment.ServiceDefinition;
import org.eatf.slee.resource.ComponentName;
import org.jspecify.annotations.Nullable;

/** An SBB object's view of the entity that it stands for at the moment. Event thread only. */
final class EntityContext implements SbbContext {
    private record Id(ComponentName name) implements SbbID, ServiceID {}

    private final ServiceDefinition definition;
    private final Transaction transaction;
    private @Nullable SbbEntity entity;

    EntityContext(ServiceDefinition definition, Transaction transaction) {
        this.definition = definition;
        this.transaction = transaction;
    }

    void assign(@Nullable SbbEntity assigned) {
        entity = assigned;
    }

    SbbEntity entity() {
        if (entity == null) {
            throw new IllegalStateException("The SBB object stands for no entity");
        }
        return entity;
    }

    @Override
    public SbbLocalObject getSbbLocalObject() {
        return entity();
    }

    @Override
    public ServiceID getService() {
        return new Id(definition.name());
    }

    @Override
    public SbbID getSbb() {
        return new Id(definition.sbb());
    }

    @Override
    public ActivityContextInterface[] getActivities() {
        return entity().contexts().toArray(new ActivityContextInterface[0]);
    }

    @Override
    public void maskEvent(String[] eventNames, ActivityContextInterface context) {
        throw new UnsupportedOperationException("This SLEE has no event masks");
    }

    @Override
    public String[] getEventMask(ActivityContextInterface context) {
        return new String[0];
    }

    @Override
    public void setRollbackOnly() {
        transaction.setRollbackOnly();
    }

    @Override
    public boolean getRollbackOnly() {
        return transaction.isRollbackOnly();
    }
}
