package org.eatf.persistence.internal.decoding;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.store.Sql;

/** Decodes the messages that were stored without that, as release 0.1.0 does. Any number of nodes may do it at once. */
public final class DecodingBacklog {
    private static final int MESSAGES_AT_ONCE = 1000;

    /** Each stretch begins where a chain or a decoded range does not go on. The shortest comes first. */
    private static final String STRETCHES = """
            SELECT * FROM (
                SELECT e.chain, s.after_seq, coalesce((SELECT min(r.after_seq) FROM trail.decoded_range r
                    WHERE r.chain = e.chain AND r.after_seq >= s.after_seq), e.seq) AS through_seq
                FROM trail.chain_end e CROSS JOIN LATERAL (
                    SELECT 0 UNION SELECT through_seq FROM trail.decoded_range r WHERE r.chain = e.chain) s (after_seq)
                WHERE e.chain LIKE 'node.%') stretches
            WHERE after_seq < through_seq ORDER BY through_seq - after_seq LIMIT 1""";

    private record Stretch(String chain, long after, long through) {}

    private DecodingBacklog() {}

    /** Does a short piece of the work, and returns whether that got any further. */
    public static boolean advance(DataSource database) throws SQLException {
        try (Connection connection = database.getConnection()) {
            connection.setAutoCommit(false);
            try {
                boolean advanced = advance(connection);
                connection.commit();
                return advanced;
            } finally {
                connection.rollback();
                connection.setAutoCommit(true);
            }
        }
    }

    private static boolean advance(Connection connection) throws SQLException {
        Sql.run(
                connection,
                "SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '5s'; SET LOCAL jit = off");
        List<Stretch> stretches =
                Sql.list(connection, STRETCHES, row -> new Stretch(row.getString(1), row.getLong(2), row.getLong(3)));
        if (stretches.isEmpty()) {
            return false;
        }
        Stretch stretch = stretches.get(0);
        List<Row> messages = Sql.list(
                connection,
                StoredMessages.QUERY + " AND chain = ? AND seq > ? AND seq <= ? ORDER BY seq LIMIT " + MESSAGES_AT_ONCE,
                StoredMessages::row,
                stretch.chain(),
                stretch.after(),
                stretch.through());
        long through = messages.size() < MESSAGES_AT_ONCE
                ? stretch.through()
                : messages.get(MESSAGES_AT_ONCE - 1).seq();

        return Sql.list(
                        connection,
                        DecodedRows.INSERT,
                        row -> row.getBoolean(1),
                        stretch.chain(),
                        stretch.after(),
                        through,
                        DecodedRows.literals(messages))
                .get(0);
    }
}
