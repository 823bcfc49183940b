package org.eatf.slee;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import javax.slee.ActivityContextInterface;
import javax.slee.nullactivity.NullActivity;
import javax.slee.nullactivity.NullActivityContextInterfaceFactory;
import javax.slee.nullactivity.NullActivityFactory;

/** The activity contexts in use. It reclaims what nothing is attached to any more. Event thread only. */
final class Activities implements NullActivityFactory, NullActivityContextInterfaceFactory {
    private final IdentityHashMap<Object, ActivityContext> contexts = new IdentityHashMap<>();
    private final Deque<ActivityContext> changed = new ArrayDeque<>();
    private final Deque<SbbEntity> detached = new ArrayDeque<>();
    private final Transaction transaction;
    private final Timers timers;

    Activities(Transaction transaction, Timers timers) {
        this.transaction = transaction;
        this.timers = timers;
    }

    @Override
    public NullActivity createNullActivity() {
        return new Null();
    }

    @Override
    public ActivityContextInterface getActivityContextInterface(NullActivity activity) {
        return ((Null) activity).context;
    }

    /** A context is registered only once something stays attached to it. */
    ActivityContext contextOf(Object activity) {
        ActivityContext context = contexts.get(activity);
        return context != null ? context : new ActivityContext(this, transaction, activity);
    }

    void end(Object activity) {
        contextOf(activity).end(timers);
    }

    void changed(ActivityContext context) {
        changed.add(context);
    }

    void detached(SbbEntity entity) {
        detached.add(entity);
    }

    /** Runs after each event: removes the entities with no attachment left, and forgets unused contexts. */
    void reclaim() {
        for (SbbEntity entity = detached.poll(); entity != null; entity = detached.poll()) {
            if (entity.contexts().isEmpty()) {
                entity.service().remove(entity);
            }
        }
        for (ActivityContext context = changed.poll(); context != null; context = changed.poll()) {
            if (context.isUnused()) {
                contexts.remove(context.getActivity(), context);
            } else {
                contexts.put(context.getActivity(), context);
            }
        }
    }

    int count() {
        return contexts.size();
    }

    private final class Null implements NullActivity {
        private final ActivityContext context = new ActivityContext(Activities.this, transaction, this);

        @Override
        public void endActivity() {
            transaction.onCommit(() -> context.end(timers));
        }
    }
}
