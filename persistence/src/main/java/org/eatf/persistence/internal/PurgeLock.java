package org.eatf.persistence.internal;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.eatf.persistence.store.Sql;
import org.jspecify.annotations.Nullable;

/**
 * Lets one node at a time purge. Two would each verify the whole trail, and the one's reading would keep the other from
 * dropping. It is a transaction's lock, which a connection pool passes on and which ends with its holder.
 */
public final class PurgeLock implements AutoCloseable {

    public static final String TAKEN = "another node's purge is under way";

    private final Connection connection;

    private PurgeLock(Connection connection) {
        this.connection = connection;
    }

    /** Null if somebody has it. */
    public static @Nullable PurgeLock tryTake(DataSource owner) throws SQLException {
        PurgeLock lock = new PurgeLock(owner.getConnection());
        boolean taken = false;
        try {
            lock.connection.setAutoCommit(false);
            Sql.run(
                    lock.connection,
                    "SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL idle_in_transaction_session_timeout = 0");
            taken = Sql.list(
                            lock.connection,
                            "SELECT pg_try_advisory_xact_lock(hashtext('eatf.purge'))",
                            row -> row.getBoolean(1))
                    .get(0);
            return taken ? lock : null;
        } finally {
            if (!taken) {
                lock.close();
            }
        }
    }

    @Override
    public void close() throws SQLException {
        try (connection) {
            connection.rollback();
            connection.setAutoCommit(true);
        }
    }
}
