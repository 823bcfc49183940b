package org.eatf.persistence.internal.index;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.UUID;
import org.eatf.persistence.store.Schema;
import org.jspecify.annotations.Nullable;

/** The held calls that reach into a range of a chain, by their first record and in constant memory. */
final class HeldSpans implements AutoCloseable {

    /** The numbers of a call's first and last record in the chain. */
    record Span(UUID call, long first, long last) {}

    private static final int FETCH_SIZE = 1000;

    private final PreparedStatement query;
    private final ResultSet rows;

    /** It needs an open transaction. */
    HeldSpans(Connection connection, String chain, long after, long through) throws SQLException {
        query = connection.prepareStatement("SELECT call_id, min(seq), max(seq) FROM " + Schema.ALL_RECORDS
                + " WHERE chain = ? AND call_id IN (SELECT call_id FROM ("
                + Schema.reportViews().get("holds")
                + ") holds) GROUP BY call_id HAVING max(seq) > ? AND min(seq) <= ? ORDER BY 2");
        query.setString(1, chain);
        query.setLong(2, after);
        query.setLong(3, through);
        query.setFetchSize(FETCH_SIZE);
        rows = query.executeQuery();
    }

    @Nullable
    Span next() throws SQLException {
        return rows.next() ? new Span(rows.getObject(1, UUID.class), rows.getLong(2), rows.getLong(3)) : null;
    }

    @Override
    public void close() throws SQLException {
        query.close();
    }
}
