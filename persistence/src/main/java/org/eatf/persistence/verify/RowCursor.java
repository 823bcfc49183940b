package org.eatf.persistence.verify;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.UUID;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.entry.EntryType;
import org.eatf.persistence.entry.FieldReader;
import org.jspecify.annotations.Nullable;

/** The rows of one chain from all four tables, in order and in constant memory. It needs an open transaction. */
public final class RowCursor implements AutoCloseable {

    private static final int FETCH_SIZE = 256;

    private final String chain;
    private final List<Statement> statements = new ArrayList<>();
    private final PriorityQueue<Source> sources = new PriorityQueue<>(Comparator.comparingLong(source -> source.seq));

    /** Every row, however it is numbered. */
    public RowCursor(Connection connection, String chain) throws SQLException {
        this(connection, chain, "");
    }

    public RowCursor(Connection connection, String chain, long afterSeq, long throughSeq) throws SQLException {
        this(connection, chain, " AND seq > " + afterSeq + " AND seq <= " + throughSeq);
    }

    private RowCursor(Connection connection, String chain, String range) throws SQLException {
        this.chain = chain;
        for (EntryType type : EntryType.values()) {
            PreparedStatement query = connection.prepareStatement(
                    "SELECT * FROM trail." + type.table() + " WHERE chain = ?" + range + " ORDER BY seq");
            statements.add(query);
            query.setString(1, chain);
            query.setFetchSize(FETCH_SIZE);
            advance(new Source(type, query.executeQuery()));
        }
    }

    public @Nullable Row next() throws SQLException, Breach {
        Source source = sources.poll();
        if (source == null) {
            return null;
        }
        try {
            return new Row(
                    chain,
                    source.seq,
                    FieldReader.required("month", name -> source.get(name, LocalDate.class)),
                    FieldReader.required("node", source::text),
                    source.type.read(source),
                    Hash.of(FieldReader.required("hash", source::bytes)));
        } catch (IllegalArgumentException e) {
            throw Breach.of(chain, source.seq, "was changed: " + e.getMessage());
        } finally {
            advance(source);
        }
    }

    @Override
    public void close() throws SQLException {
        for (Statement statement : statements) {
            statement.close();
        }
    }

    private void advance(Source source) throws SQLException {
        if (source.rows.next()) {
            source.seq = source.rows.getLong("seq");
            sources.add(source);
        }
    }

    private static final class Source implements FieldReader {

        private static final int LAST_YEAR = 9999;

        final EntryType type;
        final ResultSet rows;
        long seq;

        Source(EntryType type, ResultSet rows) {
            this.type = type;
            this.rows = rows;
        }

        /** The row is in memory already, so a failure can only mean that the column is not what it should be. */
        <T> @Nullable T get(String name, Class<T> kind) {
            try {
                return rows.getObject(name, kind);
            } catch (SQLException | ClassCastException e) {
                throw new IllegalArgumentException(name + " cannot be read", e);
            }
        }

        @Override
        public @Nullable String text(String name) {
            return get(name, String.class);
        }

        @Override
        public byte @Nullable [] bytes(String name) {
            try {
                return rows.getBytes(name);
            } catch (SQLException e) {
                throw new IllegalArgumentException(name + " cannot be read", e);
            }
        }

        @Override
        public @Nullable Integer integer(String name) {
            return get(name, Integer.class);
        }

        @Override
        public @Nullable Double real(String name) {
            return get(name, Double.class);
        }

        @Override
        public @Nullable Boolean flag(String name) {
            return get(name, Boolean.class);
        }

        @Override
        public @Nullable Instant time(String name) {
            OffsetDateTime time = get(name, OffsetDateTime.class);
            if (time != null && Math.abs(time.getYear()) > LAST_YEAR) {
                throw new IllegalArgumentException(name + " is out of range");
            }
            return time == null ? null : time.toInstant();
        }

        @Override
        public @Nullable UUID id(String name) {
            return get(name, UUID.class);
        }
    }
}
