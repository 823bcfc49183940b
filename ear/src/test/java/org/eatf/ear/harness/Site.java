package org.eatf.ear.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.Role;
import org.eatf.cli.server.Ports;
import org.eatf.cli.server.ServerDirectory;
import org.eatf.cli.user.Logins;
import org.eatf.persistence.store.Sql;
import org.eatf.settings.Addresses;
import org.eatf.settings.Catalogue;
import org.eatf.settings.FileTrees;
import org.eatf.settings.PrivateFiles;
import org.eatf.settings.Settings;
import org.eatf.settings.internal.users.Account;
import org.eatf.settings.internal.users.PasswordHash.Salted;
import org.eatf.settings.internal.users.UserTable;

/**
 * One installation of the EATF, as its operators and peers reach it: a data directory with a settings file, free ports,
 * and two users. It stays under ear/target/sites after the tests, for its log.
 */
public final class Site implements AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final Path dataDir;
    private final Map<String, String> keys = new LinkedHashMap<>();
    private Database database;

    Site(String name) throws IOException {
        dataDir = Command.CHECKOUT.resolve("ear/target/sites").resolve(name);
        FileTrees.delete(dataDir);
        int port = Ports.freeSipPort();
        set("eatf.sip.listen", "127.0.0.1:" + port + (hasIpv6() ? ",[::1]:" + port : ""));
        set("eatf.port-offset", Integer.toString(Ports.freeOffset()));
        set("eatf.node", "test-node");
        set("eatf.source-release-delay", "1s");
        set("eatf.warm-up", "0s");
        // A short life never pays back the optimising compiler.
        set("eatf.java-options", "-XX:TieredStopAtLevel=1");
        addUser(Login.OPERATOR, Logins.OPERATOR);
        addUser(Login.READ_ONLY, Logins.READ_ONLY);
    }

    /** With a quick hash, since tests log in hundreds of times. */
    public void addUser(Login login, String role) throws IOException {
        new UserTable(settings())
                .put(login.name(), new Account(role, Salted.of(login.password(), Salted.FEWEST_ITERATIONS)));
    }

    /** Writes a setting into the file. It counts from the next start. */
    public void set(String key, String value) throws IOException {
        keys.put(key, value);
        StringBuilder text = new StringBuilder();
        keys.forEach(
                (name, given) -> text.append(name).append('=').append(given).append('\n'));
        PrivateFiles.write(dataDir.resolve("eatf.properties"), text.toString());
    }

    public Path dataDir() {
        return dataDir;
    }

    public Settings settings() {
        return Settings.load(environment());
    }

    /** UDP and TCP, on 127.0.0.1. */
    public InetSocketAddress sip() {
        return settings().get(Catalogue.SIP_LISTEN).get(0);
    }

    /** Empty on a machine without IPv6. */
    public Optional<InetSocketAddress> sipOverIpv6() {
        return settings().get(Catalogue.SIP_LISTEN).stream().skip(1).findFirst();
    }

    public URI console() {
        return URI.create("http://" + Addresses.format(Ports.console(settings())) + "/");
    }

    /** Gets a path of the management port, such as /metrics or /health/ready. */
    public HttpResponse<String> get(String path) throws IOException, InterruptedException {
        URI uri = URI.create("http://" + Addresses.format(Ports.management(settings())) + path);
        return HTTP.send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString());
    }

    /** The value of a series in /metrics, named with all its labels. */
    public double metric(String series) throws IOException, InterruptedException {
        return get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .map(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + series));
    }

    public JMXServiceURL jmxUrl() throws IOException {
        return new JMXServiceURL("service:jmx:remote+http://" + Addresses.format(Ports.management(settings())));
    }

    public JMXConnector jmx(Login login) throws IOException {
        return JMXConnectorFactory.connect(
                jmxUrl(), Map.of(JMXConnector.CREDENTIALS, new String[] {login.name(), login.password()}));
    }

    /** The server's log so far. */
    public String log() {
        return Command.read(new ServerDirectory(settings()).log());
    }

    /** Runs the real command on this site, and waits for its end. */
    public Command.Result eatf(String... arguments) {
        return begin("", arguments).result();
    }

    /** Starts the real command on this site, with this text on its standard input. */
    public Command begin(String input, String... arguments) {
        return Command.eatf(dataDir, environment(), input, arguments);
    }

    /** Opened at the first use. An embedded database then keeps running until the site is closed. */
    public synchronized Database database() {
        try {
            if (database == null) {
                database = Database.open(settings());
            }
            return database;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Queries the report views as an auditor. Each row maps a column's name to its value. */
    public List<Map<String, Object>> query(String sql, Object... parameters) throws SQLException {
        try (Connection connection = database().connect(Role.AUDITOR)) {
            return Sql.list(connection, sql, Site::columnsOf, parameters);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (database != null) {
            database.close();
            database = null;
        }
    }

    Map<String, String> keys() {
        return keys;
    }

    Map<String, String> environment() {
        return Map.of("EATF_DATA_DIR", dataDir.toString());
    }

    private static Map<String, Object> columnsOf(ResultSet row) throws SQLException {
        Map<String, Object> columns = new LinkedHashMap<>();
        for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
            columns.put(row.getMetaData().getColumnLabel(i), row.getObject(i));
        }
        return columns;
    }

    private static boolean hasIpv6() {
        try (DatagramSocket socket = new DatagramSocket(new InetSocketAddress("::1", 0))) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
