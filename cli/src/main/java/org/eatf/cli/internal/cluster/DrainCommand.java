package org.eatf.cli.internal.cluster;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.report.internal.Remarks;
import org.eatf.cli.report.query.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "drain", description = "Make a node refuse new calls with 503. Its calls and their transfers go on.")
public final class DrainCommand implements Callable<Integer> {
    private static final Duration POLL = Duration.ofMillis(250);

    /** For a log, which cannot overwrite a line. */
    private static final Duration BETWEEN_LINES = Duration.ofSeconds(10);

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private NodeOptions node = new NodeOptions();

    @Option(
            names = "--wait",
            description = "Return when the node can be stopped without loss: its records are in the database, and its"
                    + " calls have ended or, in a cluster, are answered.")
    private boolean await;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter out = spec.commandLine().getOut();
        try (Cluster cluster = node.connect()) {
            String name = node.name(cluster);
            cluster.invoke("drain", name);
            out.printf("%s takes no new calls%n", name).flush();
            if (cluster.nodes().stream().noneMatch(DrainCommand::mayServe)) {
                Remarks.print(spec, List.of("no node of this cluster takes new emergency calls now"));
            }
            if (await) {
                awaitStoppable(cluster, name);
                out.printf("%s can be stopped%n", name).flush();
            }
        }
        return ExitCode.OK;
    }

    private static boolean mayServe(Row node) {
        return List.of("serving", "unreported").contains(node.text("state"));
    }

    private void awaitStoppable(Cluster cluster, String name) throws InterruptedException {
        long nextLine = System.nanoTime();
        for (String left = left(cluster, name); !left.isEmpty(); left = left(cluster, name)) {
            if (System.nanoTime() - nextLine >= 0) {
                Remarks.print(spec, List.of("waiting for " + left));
                nextLine = System.nanoTime() + BETWEEN_LINES.toNanos();
            }
            Thread.sleep(POLL.toMillis());
        }
    }

    /** Empty once the node can be stopped. */
    private static String left(Cluster cluster, String name) {
        Row node = NodeTable.named(name, cluster.nodes());

        String state = node.text("state");
        if (state.equals("serving") || state.equals("missing")) {
            throw new CommandFailure(name
                    + (state.equals("serving") ? " takes new calls again" : " has left the cluster")
                    + ", before it had been drained");
        }
        if (!(node.get("health") instanceof Row health)) {
            return name + ", which is " + state;
        }
        return Boolean.TRUE.equals(health.get("stoppable"))
                ? ""
                : "live calls: %d, records not yet in the database: %d"
                        .formatted(health.count("live_calls"), health.count("backlog_records"));
    }
}
