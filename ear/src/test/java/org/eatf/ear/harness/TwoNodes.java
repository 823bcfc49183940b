package org.eatf.ear.harness;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.EmbeddedPostgres;
import org.eatf.cli.server.Ports;
import org.eatf.cli.server.ServerDirectory;
import org.eatf.settings.Addresses;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Setting;
import org.eatf.settings.Settings;
import org.eatf.settings.internal.users.UserTable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * A cluster of the nodes {@code one} and {@code two}, started once for all tests that take it as a parameter, with
 * {@link OnTwoNodes}. A test uses devices of its own, and leaves settings as it found them, no call
 * up and no node draining. A node that it stops is started again for the next test, which costs many seconds.
 */
public final class TwoNodes implements AutoCloseable {
    /** Keeps the cluster until all tests have run. */
    public static final class Shared implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == TwoNodes.class;
        }

        @Override
        public TwoNodes resolveParameter(ParameterContext parameter, ExtensionContext context) {
            ExtensionContext.Store store = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
            try {
                TwoNodes nodes = store.get(TwoNodes.class, TwoNodes.class);
                if (nodes == null) {
                    nodes = new TwoNodes();
                    store.put(TwoNodes.class, nodes);
                }
                nodes.startStoppedNodes();
                return nodes;
            } catch (IOException e) {
                throw new ParameterResolutionException("the cluster did not start", e);
            }
        }
    }

    private final OwnServer one = OwnServer.named("cluster-one");
    private final OwnServer two = OwnServer.named("cluster-two");
    private final InetSocketAddress dispatcher =
            new InetSocketAddress(InetAddress.getLoopbackAddress(), Ports.freeSipPort());
    private final Database database;

    private TwoNodes() throws IOException {
        // No node runs the database as its own, so that none starts it again when a test has stopped it.
        Path folder = one.site().dataDir().resolve("separate");
        database = Database.open(Settings.load(Map.of("EATF_DATA_DIR", folder.toString())));
        List<String> members = Stream.generate(() -> "127.0.0.1:" + Ports.freeSipPort())
                .distinct()
                .limit(2)
                .toList();
        configure(one.site(), "one", members.get(0), members);
        configure(two.site(), "two", members.get(1), members);
        // Or else one node's would replace the other's in the middle of a test, and end their sessions.
        new UserTable(two.site().settings()).merge(new UserTable(one.site().settings()).revisions());
        new UserTable(one.site().settings()).merge(new UserTable(two.site().settings()).revisions());
    }

    public OwnServer one() {
        return one;
    }

    public OwnServer two() {
        return two;
    }

    /** What both advertise. Nothing listens there unless a test starts it. */
    public InetSocketAddress dispatcher() {
        return dispatcher;
    }

    /** A test that stops it starts it again. */
    public EmbeddedPostgres postgres() {
        return database.embedded().orElseThrow();
    }

    @Override
    public void close() throws IOException {
        try (database;
                one) {
            two.close();
        }
    }

    private void configure(Site site, String name, String address, List<String> members) throws IOException {
        Map<String, String> variables = database.environment();
        for (Setting<?> setting : Catalogue.all()) {
            if (variables.containsKey(setting.environmentName())) {
                site.set(setting.key(), variables.get(setting.environmentName()));
            }
        }
        site.set("eatf.node", name);
        site.set("eatf.sip.advertise", Addresses.format(dispatcher));
        site.set("eatf.bearer-loss-wait", "3s");
        site.set("eatf.source-release-delay", "1m");
        site.set("eatf.cluster.listen", address);
        site.set("eatf.cluster.members", String.join(",", members));
        site.set("eatf.cluster.secret", "a secret of the two nodes");
    }

    private void startStoppedNodes() throws IOException {
        for (OwnServer node : List.of(one, two)) {
            if (new ServerDirectory(node.site().settings()).runningServer().isEmpty()) {
                // Ports count as free until a node has opened them.
                node.site().set("eatf.port-offset", Integer.toString(Ports.freeOffset()));
                node.start();
            }
        }
    }
}
