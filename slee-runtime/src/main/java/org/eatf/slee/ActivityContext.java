package org.eatf.slee;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import javax.slee.ActivityContextInterface;
import javax.slee.SbbLocalObject;
import org.eatf.slee.Timers.Timer;

/** An activity with the SBB entities and timers that are attached to it. Event thread only. */
final class ActivityContext implements ActivityContextInterface {
    private static final Comparator<SbbEntity> HIGHEST_FIRST =
            Comparator.comparingInt(entity -> -entity.getSbbPriority());

    private final Activities activities;
    private final Transaction transaction;
    private final Object activity;
    private final List<SbbEntity> entities = new ArrayList<>(1);
    private final List<Timer> timers = new ArrayList<>(1);
    private boolean ending;

    ActivityContext(Activities activities, Transaction transaction, Object activity) {
        this.activities = activities;
        this.transaction = transaction;
        this.activity = activity;
    }

    @Override
    public Object getActivity() {
        return activity;
    }

    @Override
    public void attach(SbbLocalObject sbb) {
        requireAlive();
        SbbEntity entity = ((SbbEntity) sbb).requireAlive();
        if (!entities.contains(entity)) {
            link(entity);
            transaction.onRollback(() -> unlink(entity));
        }
    }

    @Override
    public void detach(SbbLocalObject sbb) {
        SbbEntity entity = (SbbEntity) sbb;
        if (entities.contains(entity)) {
            unlink(entity);
            transaction.onRollback(() -> link(entity));
        }
    }

    @Override
    public boolean isEnding() {
        return ending;
    }

    ActivityContext requireAlive() {
        if (ending) {
            throw new IllegalStateException("The activity has ended");
        }
        return this;
    }

    boolean isAttached(SbbEntity entity) {
        return entities.contains(entity);
    }

    List<SbbEntity> entitiesByPriority() {
        List<SbbEntity> sorted = new ArrayList<>(entities);
        sorted.sort(HIGHEST_FIRST);
        return sorted;
    }

    boolean isUnused() {
        return entities.isEmpty() && timers.isEmpty();
    }

    void hold(Timer timer) {
        timers.add(timer);
        activities.changed(this);
    }

    void release(Timer timer) {
        timers.remove(timer);
        activities.changed(this);
    }

    void link(SbbEntity entity) {
        entities.add(entity);
        entity.contexts().add(this);
        activities.changed(this);
    }

    void unlink(SbbEntity entity) {
        entities.remove(entity);
        entity.contexts().remove(this);
        activities.changed(this);
        activities.detached(entity);
    }

    void end(Timers facility) {
        ending = true;
        List.copyOf(timers).forEach(facility::remove);
        List.copyOf(entities).forEach(this::unlink);
    }
}
