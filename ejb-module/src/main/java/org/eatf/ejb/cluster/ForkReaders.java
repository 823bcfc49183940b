package org.eatf.ejb.cluster;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The members that have the forks for the trail and for operators. Nothing is sent on those to any other. */
final class ForkReaders {
    /** A member that reads this version of {@link ClusterMessage} has them. */
    private static final int FIRST_VERSION = 2;

    private final Set<String> members = ConcurrentHashMap.newKeySet();

    /** Looks at a {@link ClusterMessage}. */
    void learnVersion(String member, byte[] bytes) {
        if (!members.contains(member)) {
            ClusterMessage message = ClusterMessage.read(bytes);
            if ((message.isHello() ? message.hello().version() : message.kind().version) >= FIRST_VERSION) {
                members.add(member);
            }
        }
    }

    void heardOnFork(String member) {
        members.add(member);
    }

    boolean contains(String member) {
        return members.contains(member);
    }
}
