package org.eatf.cli.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import org.eatf.persistence.store.Sql;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.postgresql.PGProperty;
import org.postgresql.ds.PGSimpleDataSource;

/** A command's connections, which depend neither on the order of the URL's hosts nor on the database's defaults. */
final class CommandConnections extends PGSimpleDataSource {

    private static final long serialVersionUID = 1;
    private static final int LOGIN_TIMEOUT_SECONDS = 10;

    /** Not as options at the connection's start, which PgBouncer refuses. */
    private static final String SESSION =
            "SET lock_timeout = '30s'; SET TIME ZONE 'UTC'; SET default_transaction_isolation = 'read committed'";

    CommandConnections(String url) {
        setLoginTimeout(LOGIN_TIMEOUT_SECONDS);
        setApplicationName("eatf");
        setUrl(url);
        // Where there is no primary, a replica still serves whoever only reads.
        if (!PGProperty.TARGET_SERVER_TYPE.isPresent(Objects.requireNonNull(Driver.parseURL(url, null)))) {
            setTargetServerType("preferPrimary");
        }
    }

    @Override
    public Connection getConnection(@Nullable String user, @Nullable String password) throws SQLException {
        Connection connection = super.getConnection(user, password);
        try {
            Sql.run(connection, SESSION);
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }
}
