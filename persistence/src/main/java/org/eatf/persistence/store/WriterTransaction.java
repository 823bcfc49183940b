package org.eatf.persistence.store;

import java.sql.SQLException;

/**
 * How each transaction of a writer begins. Nothing is left to the session, whose defaults are the administrator's, and
 * which a pooler may change between two transactions.
 */
final class WriterTransaction {

    /** At a higher isolation level, the end of a chain would be read as it was before its lock was granted. */
    static final String SETTINGS =
            "SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '5s'; SET LOCAL TIME ZONE 'UTC'";

    /** The server's driver gives up after 30 s, which the backend would not notice. */
    static final String STATEMENT_BOUND = "SET LOCAL statement_timeout = '25s'";

    static final String READ_ONLY = "SELECT current_setting('transaction_read_only')";

    private WriterTransaction() {}

    /** A standby that lags would look like a database that has lost records. */
    static void requirePrimary(Object readOnly) throws SQLException {
        if (!readOnly.equals("off")) {
            throw new SQLException("the database is read-only, or a standby", "25006");
        }
    }
}
