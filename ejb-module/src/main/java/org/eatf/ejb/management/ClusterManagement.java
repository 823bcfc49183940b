package org.eatf.ejb.management;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eatf.ejb.cluster.internal.MemberLink;
import org.eatf.ejb.management.NodeMessage.Report;
import org.eatf.ejb.management.internal.ClusterMXBean;
import org.eatf.settings.internal.users.UserTable;

/** Wires a node's part in operating the cluster as one. */
final class ClusterManagement implements AutoCloseable {
    private final MemberLink link;
    private final Supplier<Report> report;
    private final NodeActions actions;
    private final Roster roster;
    private final TableExchange tables;
    private final NodeTalk talk;

    ClusterManagement(MemberLink link, Function<Roster, Supplier<Report>> reports, NodeActions actions) {
        this.link = link;

        this.actions = actions;
        roster = new Roster(link, System::nanoTime);
        report = reports.apply(roster);
        tables = new TableExchange(
                Map.of(
                        "settings",
                        actions.shared(),
                        "users",
                        new UserTable(actions.settings().current())),
                System::nanoTime);
        talk = new NodeTalk(link, roster, tables, report, actions::serve);
        talk.start();
    }

    /** {@code user} names the user whose request the calling thread serves. */
    ClusterMXBean bean(Supplier<String> user, Consumer<String> lookUps, ClusterCalls.Trail trail) {
        Nodes nodes = new Nodes(link, roster, talk, report, user);
        return new ClusterBean(
                nodes,
                new ClusterCalls(nodes, trail, lookUps),
                new ClusterSettings(nodes, actions.settings(), actions.shared()));
    }

    /** The particulars of the alarm for nodes that disagree. */
    Optional<String> disagreement() {
        return Stream.of(
                        roster.disagreement(CommonSettings.of(actions.settings().current())), tables.problem())
                .flatMap(Optional::stream)
                .reduce((one, other) -> one + "; " + other);
    }

    @Override
    public void close() {
        talk.close();
    }
}
