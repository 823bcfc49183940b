package org.eatf.cli.internal.cluster;

import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.TabularData;
import javax.management.remote.JMXConnector;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.internal.remote.ServerOptions;
import org.eatf.cli.report.query.Row;
import org.jspecify.annotations.Nullable;

/** The MBean {@code eatf:type=Cluster} of one node. Its records come as rows, with the names that reports use. */
public final class Cluster implements AutoCloseable {
    private static final String NAME = "eatf:type=Cluster";

    private interface Request {
        @Nullable
        Object make() throws IOException, JMException;
    }

    private final JMXConnector connector;
    private final String address;

    private Cluster(JMXConnector connector, String address) {
        this.connector = connector;
        this.address = address;
    }

    public static Cluster at(ServerOptions server) throws IOException {
        return new Cluster(server.connect(), server.describe());
    }

    public List<Row> nodes() {
        return rows(read("Nodes"));
    }

    public List<Row> settings() {
        return rows(read("Settings"));
    }

    /** The arguments are text or integers. The result is null for an operation that has none. */
    @Nullable
    Row invoke(String operation, Object... arguments) {
        String[] types = Arrays.stream(arguments)
                .map(argument -> argument instanceof Integer ? "int" : String.class.getName())
                .toArray(String[]::new);
        return (Row) plain("", ask(() -> server().invoke(new ObjectName(NAME), operation, arguments, types)));
    }

    Row query(String operation, Object... arguments) {
        return Objects.requireNonNull(invoke(operation, arguments));
    }

    /** Whether the server found fault with what was asked, and changed nothing. */
    static boolean isRefusal(CommandFailure failure) {
        return failure.getCause() instanceof IllegalArgumentException;
    }

    public static List<Row> rows(@Nullable Object list) {
        return list instanceof List<?> items
                ? items.stream().map(Row.class::cast).toList()
                : List.of();
    }

    static List<String> texts(@Nullable Object list) {
        return list instanceof List<?> items
                ? items.stream().map(String::valueOf).toList()
                : List.of();
    }

    @Override
    public void close() throws IOException {
        connector.close();
    }

    private @Nullable Object read(String attribute) {
        return plain("", ask(() -> server().getAttribute(new ObjectName(NAME), attribute)));
    }

    private MBeanServerConnection server() throws IOException {
        return connector.getMBeanServerConnection();
    }

    private @Nullable Object ask(Request request) {
        try {
            return request.make();
        } catch (IOException | JMException | RuntimeException e) {
            throw failure(e);
        }
    }

    private CommandFailure failure(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        if (cause instanceof IllegalArgumentException || cause instanceof IllegalStateException) {
            return new CommandFailure(asLine(message), cause);
        }
        if (cause instanceof InstanceNotFoundException) {
            return new CommandFailure(address + " is starting or stopping, or runs release 0.1.0", cause);
        }
        // WildFly's code for an operation that the user's role does not allow.
        return message.contains("WFLYJMX0037")
                ? new CommandFailure("this user is read-only, and nothing has changed", cause)
                : new CommandFailure(
                        "lost " + address + " (" + message + "); it is not known whether it did what was asked", cause);
    }

    /** A console's sentence, as a command says it. */
    static String asLine(String sentence) {
        String line = sentence.replaceFirst("\\.$", "");
        return line.matches("(?s)[A-Z][a-z ].*")
                ? line.substring(0, 1).toLowerCase(Locale.ROOT) + line.substring(1)
                : line;
    }

    private static @Nullable Object plain(String column, @Nullable Object value) {
        if (value instanceof CompositeData record) {
            Row row = new Row();
            for (String key : record.getCompositeType().keySet()) {
                String name = key.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
                row.put(name, plain(name, record.get(key)));
            }
            return row;
        }
        if (value instanceof TabularData table) {
            Map<String, Object> sorted = new TreeMap<>();
            for (Object entry : table.values()) {
                sorted.put((String) ((CompositeData) entry).get("key"), ((CompositeData) entry).get("value"));
            }
            Row row = new Row();
            sorted.forEach(row::put);
            return row;
        }
        if (value instanceof Object[] items) {
            return Arrays.stream(items).map(item -> plain("", item)).toList();
        }
        return value instanceof String time && (column.endsWith("_at") || column.equals("since"))
                ? Instant.parse(time)
                : value;
    }
}
