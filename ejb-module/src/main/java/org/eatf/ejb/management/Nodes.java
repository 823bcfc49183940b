package org.eatf.ejb.management;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eatf.ejb.cluster.internal.MemberLink;
import org.eatf.ejb.management.NodeMessage.Action;
import org.eatf.ejb.management.NodeMessage.Reply;
import org.eatf.ejb.management.NodeMessage.Report;
import org.eatf.ejb.management.NodeMessage.Result;
import org.eatf.ejb.management.internal.ClusterMXBean.NodeRow;
import org.jspecify.annotations.Nullable;

/**
 * All nodes alike, this one among them.
 *
 * @param user names the user whose request the calling thread serves
 */
record Nodes(MemberLink link, Roster roster, NodeTalk talk, Supplier<Report> own, Supplier<String> user) {
    /** The reply is null if the node could not be asked, as one that is away or of an earlier release. */
    record Asked(NodeRow node, @Nullable CompletableFuture<Reply> reply) {
        /** Waits for it. */
        Result result() {
            return reply == null ? Result.NO_ANSWER : reply.join().result();
        }

        /** For a change that was not confirmed. */
        IllegalStateException failure() {
            return new IllegalStateException(
                    excuse() + (reply != null && result() == Result.NO_ANSWER ? ". It may still do it" : ""));
        }

        /** Why it has not done what was asked, as the start of a sentence. */
        String excuse() {
            String name = "Node " + node.name();
            if (reply == null) {
                return switch (node.state()) {
                    case Roster.MISSING -> name + " is not in the cluster now";
                    case Roster.SILENT -> name + " has gone silent";
                    default -> name + " is starting, or of a release that takes no such request";
                };
            }
            return result() == Result.NO_ANSWER
                    ? name + " did not answer within " + NodeTalk.PATIENCE.toSeconds() + " s"
                    : name + " says: " + reply.join().text();
        }
    }

    /** By name. */
    List<NodeRow> rows() {
        List<NodeRow> rows = new ArrayList<>(List.of(self()));
        roster.others().forEach(other -> rows.add(other.row()));
        rows.sort(Comparator.comparing(NodeRow::name));
        return rows;
    }

    /** This node first. */
    List<Asked> askAll(Action action, List<String> arguments) {
        List<Asked> asked = new ArrayList<>(List.of(askSelf(action, arguments)));
        asked.addAll(askOthers(action, arguments));
        return asked;
    }

    Asked askSelf(Action action, List<String> arguments) {
        return new Asked(self(), talk.ask(null, user.get(), action, arguments));
    }

    List<Asked> askOthers(Action action, List<String> arguments) {
        return roster.others().stream()
                .map(other -> ask(other, action, arguments))
                .toList();
    }

    /** Throws an {@link IllegalArgumentException} unless exactly one node has that name. */
    Asked ask(String name, Action action) {
        List<NodeRow> rows = rows();
        long named = rows.stream().filter(row -> row.name().equals(name)).count();
        if (named != 1) {
            throw new IllegalArgumentException("%s the name \"%s\": the nodes are %s"
                    .formatted(
                            named == 0 ? "No node has" : "Several nodes have",
                            name,
                            String.join(", ", rows.stream().map(NodeRow::name).toList())));
        }
        return name.equals(own.get().name())
                ? askSelf(action, List.of())
                : roster.others().stream()
                        .filter(other -> other.row().name().equals(name))
                        .map(other -> ask(other, action, List.of()))
                        .findFirst()
                        .orElseThrow(() -> new IllegalStateException("Node " + name + " has just left the cluster"));
    }

    private Asked ask(Roster.Other other, Action action, List<String> arguments) {
        String member = other.member();
        return new Asked(other.row(), member == null ? null : talk.ask(member, user.get(), action, arguments));
    }

    private NodeRow self() {
        Report report = own.get();
        return new NodeRow(
                report.name(),
                true,
                link.roll().address(),
                report.state(),
                Instant.now().toString(),
                report.health());
    }
}
