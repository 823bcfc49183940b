package org.eatf.persistence.retention;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.eatf.persistence.store.Schema;
import org.eatf.persistence.store.Sql;

/** The calls that a purge spares: those that are held, and those that went on into a month that stays. */
final class SparedCalls {

    /** It exists only within the purge's transaction. */
    static final String TABLE = "trail.call_spared";

    private static final int BATCH = 10_000;
    private static final String WENT_ON =
            "SELECT s.call_id FROM trail.session s WHERE s.month < ? AND s.stage = 'started' AND ("
                    + "EXISTS (SELECT FROM trail.session l WHERE l.call_id = s.call_id AND l.month >= ?) OR "
                    + "EXISTS (SELECT FROM trail.message l WHERE l.call_id = s.call_id AND l.month >= ?))";

    private final Set<UUID> calls = new HashSet<>();
    private final List<String> holds;

    SparedCalls(Connection connection, LocalDate firstDay) throws SQLException {
        holds = digestOfHolds(connection);
        try (PreparedStatement query = connection.prepareStatement(held());
                ResultSet rows = fetch(query)) {
            while (rows.next()) {
                calls.add(rows.getObject(1, UUID.class));
            }
        }
        calls.addAll(Sql.list(connection, WENT_ON, row -> row.getObject(1, UUID.class), firstDay, firstDay, firstDay));
    }

    Set<UUID> calls() {
        return calls;
    }

    boolean holdsAreUnchanged(Connection connection) throws SQLException {
        return digestOfHolds(connection).equals(holds);
    }

    void createTable(Connection connection) throws SQLException {
        Sql.run(connection, "CREATE TABLE " + TABLE + " (call_id uuid PRIMARY KEY)");
        List<UUID> all = List.copyOf(calls);
        for (int from = 0; from < all.size(); from += BATCH) {
            Object[] batch =
                    all.subList(from, Math.min(all.size(), from + BATCH)).toArray();
            Sql.run(connection, "INSERT INTO " + TABLE + " SELECT unnest(?)", connection.createArrayOf("uuid", batch));
        }
        Sql.run(connection, "ANALYZE " + TABLE);
    }

    private static ResultSet fetch(PreparedStatement query) throws SQLException {
        query.setFetchSize(BATCH);
        return query.executeQuery();
    }

    private static List<String> digestOfHolds(Connection connection) throws SQLException {
        return Sql.texts(
                connection,
                "SELECT encode(sha256(coalesce(string_agg(uuid_send(call_id), '' ORDER BY call_id), '')), 'hex') FROM ("
                        + held() + ") held");
    }

    private static String held() {
        return "SELECT call_id FROM (" + Schema.reportViews().get("holds") + ") holds";
    }
}
