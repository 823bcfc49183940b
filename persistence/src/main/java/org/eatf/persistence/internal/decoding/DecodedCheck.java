package org.eatf.persistence.internal.decoding;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.store.Sql;
import org.eatf.persistence.verify.Breach;
import org.jspecify.annotations.Nullable;

/** Decodes every message again, and holds {@code trail.decoded} to that. It needs an open transaction. */
public final class DecodedCheck {
    private static final int FETCH_SIZE = 256;
    private static final String MEND = "; \"Decoded messages\" in docs/audit.md says how to decode them anew";

    private DecodedCheck() {}

    /** How many messages of these chains have yet to be decoded, so that the views lack what they say. */
    public static long waiting(Connection connection, Set<String> chains) throws SQLException {
        String query = """
                SELECT count(*) FROM unnest(?) AS c (name)
                CROSS JOIN LATERAL (SELECT 0 UNION SELECT through_seq FROM trail.decoded_range WHERE chain = name) s (after_seq)
                JOIN trail.message ON chain = name AND seq > s.after_seq AND seq <= coalesce((SELECT min(r.after_seq)
                    FROM trail.decoded_range r WHERE r.chain = name AND r.after_seq >= s.after_seq), 9223372036854775807)
                """;
        return Sql.list(connection, query, row -> row.getLong(1), (Object) chains.toArray(String[]::new))
                .get(0);
    }

    public static void run(Connection connection) throws SQLException, Breach {
        // Ranges that overlap would hide a stretch from the backlog, which would then never be decoded.
        String odd = """
                SELECT chain FROM (SELECT *, lag(through_seq) OVER (PARTITION BY chain ORDER BY after_seq) AS before
                    FROM trail.decoded_range) r
                WHERE (version = ? AND after_seq < through_seq AND after_seq >= coalesce(before, 0)) IS NOT TRUE""";

        List<String> chains = Sql.texts(connection, odd, Decoder.VERSION);
        if (!chains.isEmpty()) {
            throw new Breach("chain " + chains.get(0) + " was not decoded by this version of the EATF" + MEND);
        }

        String withRange = "SELECT m.*, EXISTS (SELECT FROM trail.decoded_range r WHERE r.chain = m.chain"
                + " AND m.seq > r.after_seq AND m.seq <= r.through_seq) AS decoded FROM (" + StoredMessages.QUERY
                + ") m ORDER BY chain, seq";

        try (PreparedStatement messageQuery = connection.prepareStatement(withRange);
                PreparedStatement foundQuery =
                        connection.prepareStatement("SELECT * FROM trail.decoded ORDER BY chain, seq, n")) {
            messageQuery.setFetchSize(FETCH_SIZE);
            foundQuery.setFetchSize(FETCH_SIZE);
            ResultSet found = foundQuery.executeQuery();
            for (ResultSet messages = messageQuery.executeQuery(); messages.next(); ) {
                if (messages.getBoolean("decoded")) {
                    Row message = StoredMessages.row(messages);
                    compare(message, DecodedRows.of(message), found);
                }
            }

            if (found.next()) {
                throw added(found);
            }
        }
    }

    private static void compare(Row message, List<List<@Nullable Object>> expected, ResultSet found)
            throws SQLException, Breach {
        for (List<@Nullable Object> row : expected) {
            boolean present = found.next();
            if (present && isBefore(found, message)) {
                throw added(found);
            }
            if (!present || !row.equals(values(found))) {
                throw Breach.of(message, "does not say what trail.decoded has of it" + MEND);
            }
        }
    }

    private static boolean isBefore(ResultSet found, Row message) throws SQLException {
        int order = String.valueOf(found.getString("chain")).compareTo(message.chain());
        return order < 0 || (order == 0 && found.getLong("seq") < message.seq());
    }

    private static Breach added(ResultSet found) throws SQLException {
        return Breach.of(
                String.valueOf(found.getString("chain")),
                found.getLong("seq"),
                "has a row in trail.decoded that was not decoded from it" + MEND);
    }

    private static List<@Nullable Object> values(ResultSet row) throws SQLException {
        List<@Nullable Object> values = new ArrayList<>();
        for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
            int type = row.getMetaData().getColumnType(column);
            Object value = type == Types.DATE
                    ? row.getObject(column, LocalDate.class)
                    : type == Types.TIMESTAMP ? row.getObject(column, OffsetDateTime.class) : row.getObject(column);
            values.add(value instanceof OffsetDateTime time ? time.toInstant() : value);
        }
        return values;
    }
}
