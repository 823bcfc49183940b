package org.eatf.ejb.management;

import java.util.function.Supplier;
import org.eatf.slee.SleeStatus;

record SleeBean(Supplier<SleeStatus> status) implements SleeMXBean {

    @Override
    public String getServiceState() {
        return status.get().state().toString().replace("Service ", "");
    }

    @Override
    public int getEntities() {
        return status.get().entities();
    }

    @Override
    public int getActivities() {
        return status.get().activities();
    }

    @Override
    public int getTimers() {
        return status.get().timers();
    }

    @Override
    public long getDeliveredEvents() {
        return status.get().deliveredEvents();
    }

    @Override
    public int getQueuedEvents() {
        return status.get().queuedEvents();
    }

    @Override
    public long getQueueDelayMillis() {
        return status.get().queueDelay().toMillis();
    }
}
