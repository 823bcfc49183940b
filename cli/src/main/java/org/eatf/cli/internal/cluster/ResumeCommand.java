package org.eatf.cli.internal.cluster;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.eatf.cli.CommandFailure;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "resume", description = "Make a drained node take new calls again.")
public final class ResumeCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private NodeOptions node = new NodeOptions();

    @Override
    public Integer call() throws IOException {
        try (Cluster cluster = node.connect()) {
            String name = node.name(cluster);
            cluster.invoke("resume", name);
            String state = NodeTable.named(name, cluster.nodes()).text("state");
            if (!state.equals("serving")) {
                throw new CommandFailure(name + " has been resumed, but is " + state);
            }
            spec.commandLine().getOut().printf("%s takes new calls%n", name).flush();
        }
        return ExitCode.OK;
    }
}
