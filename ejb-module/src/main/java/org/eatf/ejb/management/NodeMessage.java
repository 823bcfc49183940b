package org.eatf.ejb.management;

import java.util.List;
import java.util.Map;
import org.eatf.ejb.management.internal.ClusterMXBean.HealthRow;
import org.eatf.ejb.management.internal.ClusterMXBean.LiveCall;
import org.eatf.settings.internal.Revision;

/** What nodes tell each other for their operators. {@link NodeMessageFormat} has the bytes. */
sealed interface NodeMessage {
    /**
     * Sent every second, and after each request.
     *
     * @param settings those that all nodes should share
     */
    record Report(String name, String state, HealthRow health, Map<String, String> settings) implements NodeMessage {}

    /** Sent every second. Whoever has another digest of that table answers with the {@link Table}. */
    record Digest(String table, String digest) implements NodeMessage {}

    record Table(String table, Map<String, Revision> revisions) implements NodeMessage {}

    /** The user is the one who is logged in at the sender. */
    record Request(long number, String user, Action action, List<String> arguments) implements NodeMessage {}

    /**
     * The answer to the request with the same number.
     *
     * @param text why, unless it is {@code DONE}
     * @param matching how many calls there are, of which {@code calls} has the newest
     */
    record Reply(long number, Result result, String text, List<LiveCall> calls, int matching) implements NodeMessage {
        static Reply of(Request request, Result result, String text) {
            return new Reply(request.number(), result, text, List.of(), 0);
        }
    }

    enum Action {
        /** Of the {@link CallFilter} and a limit. */
        LIST,
        /** Of a call's id and a reason. */
        RELEASE,
        DRAIN,
        RESUME,
        /** Of a key and, unless it is to be reset, a value. It changes nothing. */
        CHECK_SETTING,
        /** Of a revision's time, and then the same. */
        TAKE_SETTING
    }

    enum Result {
        DONE,
        /** Some of the calls, with more to come. */
        PART,
        NO_SUCH_CALL,
        /** The request was wrong, and nothing has changed. */
        REFUSED,
        FAILED,
        /** Never sent: it stands for a reply that did not come. */
        NO_ANSWER
    }
}
