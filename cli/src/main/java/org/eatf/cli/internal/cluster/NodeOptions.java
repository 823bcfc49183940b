package org.eatf.cli.internal.cluster;

import java.io.IOException;
import org.eatf.cli.internal.remote.ServerOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which node a command is for, and through which it goes. */
final class NodeOptions {
    @Option(
            names = "--node",
            paramLabel = "NAME",
            description = "This node of the cluster. Default: the one that is asked.")
    private @Nullable String node;

    @Mixin
    private ServerOptions server = new ServerOptions();

    Cluster connect() throws IOException {
        return Cluster.at(server);
    }

    String name(Cluster cluster) {
        return node != null ? node.strip() : NodeTable.self(cluster.nodes()).text("name");
    }
}
