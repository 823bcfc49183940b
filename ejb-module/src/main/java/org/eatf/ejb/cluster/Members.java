package org.eatf.ejb.cluster;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;

/**
 * The processes in this node's cluster, and which version of {@link ClusterMessage} each reads. After a restart a node is a
 * new member. Until a member has said otherwise, it is taken to read only the first version.
 */
final class Members {

    /** A version is still needed when a member comes back from a partition. */
    private static final int MOST_VERSIONS = 256;

    private final String self;
    private final Map<String, Integer> versions = new LinkedHashMap<>(16, 0.75f, true);
    private List<String> all;
    private List<String> others = List.of();

    Members(String self) {
        this.self = self;
        all = List.of(self);
    }

    String self() {
        return self;
    }

    List<String> others() {
        return others;
    }

    boolean contains(String member) {
        return all.contains(member);
    }

    /** This process included. */
    boolean are(Set<String> members) {
        return members.size() == all.size() && members.containsAll(all);
    }

    void see(Set<String> members) {
        all = members.stream().sorted().toList();
        others = all.stream().filter(member -> !member.equals(self)).toList();
    }

    /** Returns whether that is news. */
    boolean learnVersion(String member, int version) {
        boolean news = version > versionOf(member);
        if (news) {
            versions.put(member, version);
        }
        if (versions.size() > MOST_VERSIONS) {
            versions.remove(versions.keySet().iterator().next());
        }
        return news;
    }

    int versionOf(String member) {
        return versions.getOrDefault(member, ClusterMessage.FIRST_VERSION);
    }

    boolean answersQuestions(String member) {
        return versionOf(member) >= ClusterMessage.Kind.QUESTION.version;
    }

    /** Whether one of release 0.1.0 may be among them, whose rules then hold for all. */
    boolean includeFirstVersion() {
        for (String member : others) {
            if (!answersQuestions(member)) {
                return true;
            }
        }
        return false;
    }

    /** The member that inherits this call. All that have the same members choose alike, and share the calls evenly. */
    String successorOf(UUID callId) {
        return Collections.max(
                all,
                Comparator.comparingLong(
                        member -> new SplittableRandom(31L * member.hashCode() + callId.hashCode()).nextLong()));
    }
}
