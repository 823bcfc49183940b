package org.eatf.ejb.management;

import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.eatf.ejb.alarm.Readings;
import org.eatf.ejb.audit.OperatorAction;
import org.eatf.sbb.EatfService;

/** {@code changedAt} is the {@link System#nanoTime} of the last drain or resume. */
record NodeBean(
        String name,
        Instant started,
        EatfService service,
        Supplier<Readings> node,
        ChangeTrail trail,
        AtomicLong changedAt)
        implements NodeMXBean {
    NodeBean(String name, Instant started, EatfService service, Supplier<Readings> node, ChangeTrail trail) {
        this(name, started, service, node, trail, new AtomicLong(System.nanoTime()));
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public String getStartedAt() {
        return started.toString();
    }

    @Override
    public String getState() {
        return node.get().state();
    }

    @Override
    public boolean isReady() {
        return node.get().ready();
    }

    @Override
    public boolean isDraining() {
        return service.isDraining();
    }

    @Override
    public void drain() {
        setDraining(true, trail);
    }

    @Override
    public void resume() {
        setDraining(false, trail);
    }

    synchronized void setDraining(boolean draining, ChangeTrail ofUser) {
        if (service.isDraining() != draining) {
            changedAt.set(System.nanoTime());
            service.setDraining(draining);
            ofUser.record(
                    draining ? OperatorAction.DRAINED : OperatorAction.RESUMED,
                    null,
                    "live calls: " + service.calls().count());
        }
    }
}
