package org.eatf.ejb.cluster;

import java.lang.reflect.Field;
import org.jgroups.blocks.cs.Connection;
import org.jgroups.util.LazyThreadFactory;
import org.jgroups.util.Runner;
import org.jgroups.util.Util;

/**
 * Makes JGroups' threads. In 5.5.2, a connection that is closed just before its sender starts never stops that sender, which
 * then spins on a whole core for good. Here such a sender ends at once.
 */
final class ChannelThreads extends LazyThreadFactory {
    ChannelThreads() {
        super("jgroups", false, true);
    }

    @Override
    public Thread newThread(Runnable task, String name) {
        if (!(task instanceof Runner runner) || !servesClosedConnection(runner)) {
            return super.newThread(task, name);
        }
        return super.newThread(runner::stop, name);
    }

    /** A runner does not say what it runs. A later close waits for its start, and then stops it. */
    private static boolean servesClosedConnection(Runner runner) {
        Field function = Util.getField(Runner.class, "function");
        return function != null
                && Util.getField(function, runner) instanceof Connection connection
                && connection.isClosed();
    }
}
