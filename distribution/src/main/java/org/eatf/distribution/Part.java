package org.eatf.distribution;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A third party's library or program in the package. What is not known is an empty string.
 *
 * @param group its Maven group; a native program has none
 * @param licences SPDX ids where there is one, else names
 */
record Part(String group, String name, String version, List<String> licences, String remark, String sha256) {
    private static final Pattern COPYLEFT = Pattern.compile(
            "(?i)GPL|GNU|\\b(EPL|MPL|CPL|CDDL|EUPL|OSL)\\b|(Eclipse|Mozilla|Common) Public|Common Development");

    String id() {
        return group.isEmpty() ? name : group + ":" + name;
    }

    boolean namesCopyleft() {
        return licences.stream().anyMatch(COPYLEFT.asPredicate());
    }

    Part in(Jar jar) {
        return new Part(group, name, version, licences, remark, jar.sha256());
    }

    Part atVersion(String found) {
        return new Part(group, name, found, licences, remark, sha256);
    }
}
