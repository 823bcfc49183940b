package org.eatf.ejb.management;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.eatf.ejb.cluster.internal.MemberLink;
import org.eatf.ejb.management.NodeMessage.Report;
import org.eatf.ejb.management.internal.ClusterMXBean.NodeRow;
import org.jspecify.annotations.Nullable;

/** What this node knows of the others: who is a member, and what each has last reported. Any thread may call. */
final class Roster {
    static final String MISSING = "missing";
    static final String SILENT = "silent";
    static final String UNREPORTED = "unreported";

    /** Two reports may be late. */
    static final Duration FRESH = Duration.ofSeconds(3);

    /** Longer than a change takes to reach all nodes, and their reports to come back. */
    static final Duration SETTLING = Duration.ofSeconds(5);

    /**
     * Another node.
     *
     * @param member its id, if it is worth asking
     * @param settings those that all should share; none if its report is not current
     */
    record Other(NodeRow row, @Nullable String member, Map<String, String> settings) {}

    private record Heard(String member, Report report, Instant at, long nanoTime) {}

    private final MemberLink link;
    private final LongSupplier nanoTime;

    /** By address, so that a node keeps its name while it is away. */
    private final Map<String, Heard> heard = new HashMap<>();

    private final Map<String, Long> differingSince = new HashMap<>();

    Roster(MemberLink link, LongSupplier nanoTime) {
        this.link = link;
        this.nanoTime = nanoTime;
    }

    synchronized void hear(String member, Report report) {
        for (MemberLink.Member other : link.roll().others()) {
            if (other.id().equals(member)) {
                heard.put(placeOf(other), new Heard(member, report, Instant.now(), nanoTime.getAsLong()));
            }
        }
    }

    /** By name. */
    synchronized List<Other> others() {
        MemberLink.Roll roll = link.roll();
        List<Other> others = new ArrayList<>();
        roll.others().forEach(member -> others.add(present(member)));
        for (String address : roll.missing()) {
            Heard last = heard.get(address);
            others.add(unknown(last == null ? address : last.report().name(), address, MISSING, last, null));
        }
        others.sort(Comparator.comparing(other -> other.row().name()));
        return others;
    }

    /** Whether another node has said that it is serving, at that time or later, and has said nothing else since. */
    synchronized boolean anyServesSince(long since) {
        return link.roll().others().stream().anyMatch(member -> {
            Heard last = heard.get(placeOf(member));
            return last != null
                    && last.nanoTime() - since >= 0
                    && present(member).row().state().equals("serving");
        });
    }

    /** For each setting, the nodes whose value is not this node's, with theirs. */
    Map<String, Map<String, String>> differences(Map<String, String> own) {
        Map<String, Map<String, String>> differences = new TreeMap<>();
        for (Other other : others()) {
            other.settings().forEach((key, theirs) -> {
                if (own.containsKey(key) && !CommonSettings.agree(key, Objects.requireNonNull(own.get(key)), theirs)) {
                    differences
                            .computeIfAbsent(key, any -> new TreeMap<>())
                            .put(other.row().name(), theirs);
                }
            });
        }
        return differences;
    }

    /** The differences that have lasted. It names no value, since an alarm's text is cleared of numbers. */
    synchronized Optional<String> disagreement(Map<String, String> own) {
        long now = nanoTime.getAsLong();
        Map<String, Map<String, String>> differences = differences(own);
        differingSince.keySet().retainAll(differences.keySet());
        String lasting = differences.entrySet().stream()
                .filter(setting ->
                        now - differingSince.computeIfAbsent(setting.getKey(), key -> now) >= SETTLING.toNanos())
                .map(setting -> setting.getKey() + " differs on "
                        + String.join(" and ", setting.getValue().keySet()))
                .collect(Collectors.joining(", "));
        return lasting.isEmpty() ? Optional.empty() : Optional.of(lasting);
    }

    private Other present(MemberLink.Member member) {
        Heard last = heard.get(placeOf(member));
        if (last == null || !last.member().equals(member.id())) {
            return unknown(member.name(), member.address(), UNREPORTED, null, member.listens() ? member.id() : null);
        }
        Report report = last.report();
        if (nanoTime.getAsLong() - last.nanoTime() > FRESH.toNanos()) {
            return unknown(report.name(), member.address(), SILENT, last, null);
        }
        return new Other(
                new NodeRow(
                        report.name(),
                        false,
                        member.address(),
                        report.state(),
                        last.at().toString(),
                        report.health()),
                member.id(),
                report.settings());
    }

    private static Other unknown(
            String name, @Nullable String address, String state, @Nullable Heard last, @Nullable String member) {
        return new Other(
                new NodeRow(
                        name,
                        false,
                        address,
                        state,
                        last == null ? null : last.at().toString(),
                        null),
                member,
                Map.of());
    }

    private static String placeOf(MemberLink.Member member) {
        return Objects.requireNonNullElse(member.address(), member.name());
    }
}
