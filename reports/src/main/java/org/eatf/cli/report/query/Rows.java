package org.eatf.cli.report.query;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.eatf.cli.CommandFailure;
import org.jspecify.annotations.Nullable;

/** A query's result, fetched a batch at a time. The driver does so only inside a transaction. */
public final class Rows implements Iterator<Row>, AutoCloseable {
    private static final int BATCH = 500;
    /** PostgreSQL's codes for an unknown schema, view or column. */
    private static final List<String> NOT_MIGRATED = List.of("3F000", "42P01", "42703");

    private final PreparedStatement statement;
    private final ResultSet results;
    private final List<String> columns = new ArrayList<>();
    private final List<String> types = new ArrayList<>();
    private boolean more;

    private Rows(PreparedStatement statement) throws SQLException {
        this.statement = statement;
        results = statement.executeQuery();
        ResultSetMetaData shape = results.getMetaData();
        for (int i = 1; i <= shape.getColumnCount(); i++) {
            columns.add(shape.getColumnLabel(i));
            types.add(shape.getColumnTypeName(i));
        }
        more = results.next();
    }

    static Rows of(Connection connection, Sql sql) {
        try {
            PreparedStatement statement = connection.prepareStatement(sql.text());
            statement.setFetchSize(BATCH);
            int index = 1;
            for (Object value : sql.values()) {
                statement.setObject(index++, value instanceof Instant time ? time.atOffset(ZoneOffset.UTC) : value);
            }
            return new Rows(statement);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    static List<Row> all(Connection connection, Sql sql) {
        try (Rows rows = of(connection, sql)) {
            List<Row> all = new ArrayList<>();
            rows.forEachRemaining(all::add);
            return all;
        }
    }

    public List<String> columns() {
        return List.copyOf(columns);
    }

    @Override
    public boolean hasNext() {
        return more;
    }

    @Override
    public Row next() {
        if (!more) {
            throw new NoSuchElementException();
        }
        try {
            Row row = new Row();
            for (int i = 0; i < columns.size(); i++) {
                row.put(columns.get(i), value(i + 1, types.get(i)));
            }
            more = results.next();
            return row;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private @Nullable Object value(int column, String type) throws SQLException {
        return switch (type) {
            case "timestamptz" -> {
                OffsetDateTime time = results.getObject(column, OffsetDateTime.class);
                yield time == null ? null : time.toInstant();
            }
            case "int2", "int4", "int8", "float4", "float8", "numeric", "bool", "bytea" -> results.getObject(column);
            default -> results.getString(column);
        };
    }

    @Override
    public void close() {
        try {
            statement.close();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private static CommandFailure failure(SQLException cause) {
        String advice = NOT_MIGRATED.contains(String.valueOf(cause.getSQLState()))
                ? "; eatf run creates and upgrades them when it starts"
                : "";
        String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return new CommandFailure("cannot read the report views (" + reason + ")" + advice, cause);
    }
}
