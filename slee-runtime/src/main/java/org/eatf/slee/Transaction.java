package org.eatf.slee;

import java.util.ArrayDeque;
import java.util.Deque;

/** Makes one SBB invocation all or nothing for CMP fields, attachments, activities and timers. Event thread only. */
final class Transaction {
    private final Deque<Runnable> undo = new ArrayDeque<>();
    private final Deque<Runnable> deferred = new ArrayDeque<>();
    private boolean rollbackOnly;

    void onRollback(Runnable action) {
        undo.push(action);
    }

    void onCommit(Runnable action) {
        deferred.add(action);
    }

    void setRollbackOnly() {
        rollbackOnly = true;
    }

    boolean isRollbackOnly() {
        return rollbackOnly;
    }

    /** Ends this transaction and begins the next; returns whether it committed. */
    boolean complete() {
        boolean commit = !rollbackOnly;
        Deque<Runnable> actions = commit ? deferred : undo;
        for (Runnable action = actions.poll(); action != null; action = actions.poll()) {
            action.run();
        }
        undo.clear();
        deferred.clear();
        rollbackOnly = false;
        return commit;
    }
}
