package org.eatf.persistence.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import javax.sql.DataSource;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.chain.TrailStore;
import org.eatf.persistence.entry.EntryType;
import org.eatf.persistence.entry.FieldWriter;
import org.eatf.persistence.internal.decoding.DecodedRows;
import org.jspecify.annotations.Nullable;

/** Stores rows over plain JDBC, for the command line, which has no JPA provider. */
public final class JdbcTrailStore implements TrailStore {

    /** More work for the transaction that stores a batch. */
    public interface Work {
        void run(Connection connection) throws SQLException;
    }

    private interface Rollback extends AutoCloseable {
        @Override
        void close() throws SQLException;
    }

    private static final String ADVANCE = "SELECT trail.advance(?, ?, ?, ?)";

    private final DataSource database;
    private final Work first;

    public JdbcTrailStore(DataSource database) {
        this(database, connection -> {});
    }

    /** The work is committed with each batch, or not at all. */
    public JdbcTrailStore(DataSource database, Work first) {
        this.database = database;
        this.first = first;
    }

    @Override
    public Position end(String chain) throws StoreException {
        Sql.RowMapper<Position> end = row -> new Position(row.getLong(1), Hash.of(row.getBytes(2)));
        return first("SELECT seq, hash FROM trail.end_of(?)", end, chain).orElse(Position.START);
    }

    @Override
    public void skip(String chain, long from, Position to) throws StoreException {
        first(ADVANCE, row -> row.getLong(1), chain, from, to.seq(), to.hash().bytes());
    }

    @Override
    public Optional<Instant> timeOf(String chain, long seq) throws StoreException {
        String query = "SELECT at FROM " + Schema.ALL_RECORDS + " WHERE chain = ? AND seq = ?";
        return first(query, row -> row.getObject(1, OffsetDateTime.class).toInstant(), chain, seq);
    }

    @Override
    public Optional<Checkpoint> signedEnd(String chain) throws StoreException {
        String query = "SELECT checkpoint FROM trail.chain_end WHERE chain = ? AND checkpoint IS NOT NULL";
        return first(query, row -> row.getString(1), chain).flatMap(Checkpoint::parse);
    }

    @Override
    public void append(List<Row> rows) throws StoreException {
        store(rows, null);
    }

    @Override
    public void append(List<Row> rows, Checkpoint end) throws StoreException {
        store(rows, end);
    }

    private void store(List<Row> rows, @Nullable Checkpoint end) throws StoreException {
        Row last = rows.get(rows.size() - 1);
        inTransaction(connection -> {
            first.run(connection);
            Sql.run(
                    connection,
                    ADVANCE,
                    last.chain(),
                    rows.get(0).seq() - 1,
                    last.seq(),
                    last.hash().bytes());
            for (LocalDate month : rows.stream().map(Row::month).distinct().toList()) {
                Sql.run(connection, "SELECT trail.add_month(?)", month);
            }
            for (EntryType type : EntryType.values()) {
                insert(
                        connection,
                        type,
                        rows.stream().filter(row -> row.entry().type() == type).toList());
            }
            Sql.run(
                    connection,
                    DecodedRows.INSERT,
                    last.chain(),
                    rows.get(0).seq() - 1,
                    last.seq(),
                    DecodedRows.literals(rows));
            if (end != null) {
                Sql.run(connection, "SELECT trail.sign_end(?, ?)", end.chain(), end.line());
            }
        });
    }

    private <T> Optional<T> first(String query, Sql.RowMapper<T> mapper, Object... parameters) throws StoreException {
        List<T> found = new ArrayList<>();
        inTransaction(connection -> found.addAll(Sql.list(connection, query, mapper, parameters)));
        return found.stream().findFirst();
    }

    @SuppressWarnings("try") // The rollback is only closed.
    private void inTransaction(Work work) throws StoreException {
        try (Connection connection = database.getConnection()) {
            connection.setAutoCommit(false);
            // After a commit it undoes nothing. A pool would hand an open transaction to its next user.
            try (Rollback unused = connection::rollback) {
                Sql.run(connection, WriterTransaction.SETTINGS);
                WriterTransaction.requirePrimary(
                        Sql.texts(connection, WriterTransaction.READ_ONLY).get(0));
                work.run(connection);
                connection.commit();
            }
        } catch (SQLException e) {
            throw StoreException.of(e);
        }
    }

    private static void insert(Connection connection, EntryType type, List<Row> rows) throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        Set<String> names = new Columns(rows.get(0)).values.keySet();
        String sql = "INSERT INTO trail." + type.table() + " (" + String.join(", ", names) + ") VALUES ("
                + String.join(", ", Collections.nCopies(names.size(), "?")) + ")";
        try (PreparedStatement insert = connection.prepareStatement(sql)) {
            for (Row row : rows) {
                int index = 1;
                for (Column column : new Columns(row).values.values()) {
                    insert.setObject(index++, column.value(), column.sqlType());
                }
                insert.addBatch();
            }
            insert.executeBatch();
        }
    }

    private record Column(@Nullable Object value, int sqlType) {}

    private static final class Columns implements FieldWriter {

        final Map<String, Column> values = new LinkedHashMap<>();

        Columns(Row row) {
            text("chain", row.chain());
            values.put("seq", new Column(row.seq(), Types.BIGINT));
            values.put("month", new Column(row.month(), Types.DATE));
            text("node", row.node());
            bytes("hash", row.hash().bytes());
            row.entry().write(this);
        }

        @Override
        public void text(String name, @Nullable String value) {
            values.put(name, new Column(value, Types.VARCHAR));
        }

        @Override
        public void bytes(String name, byte @Nullable [] value) {
            values.put(name, new Column(value, Types.BINARY));
        }

        @Override
        public void integer(String name, @Nullable Integer value) {
            values.put(name, new Column(value, Types.INTEGER));
        }

        @Override
        public void real(String name, @Nullable Double value) {
            values.put(name, new Column(value, Types.DOUBLE));
        }

        @Override
        public void flag(String name, @Nullable Boolean value) {
            values.put(name, new Column(value, Types.BOOLEAN));
        }

        @Override
        public void time(String name, @Nullable Instant value) {
            values.put(name, new Column(value == null ? null : Sql.timestamp(value), Types.TIMESTAMP_WITH_TIMEZONE));
        }

        @Override
        public void id(String name, @Nullable UUID value) {
            values.put(name, new Column(value, Types.OTHER));
        }
    }
}
