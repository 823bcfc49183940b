package org.eatf.persistence;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.store.Schema;
import org.eatf.persistence.store.Sql;
import org.postgresql.ds.PGSimpleDataSource;

/** A fresh, migrated database on one real PostgreSQL, which all tests of the module share. */
public final class TestDatabase {

    private static final AtomicInteger NUMBER = new AtomicInteger();
    private static final EmbeddedPostgres SERVER = start();

    private final String name = "trail" + NUMBER.incrementAndGet();

    public TestDatabase() throws SQLException {
        copy("migrated", name);
    }

    private static EmbeddedPostgres start() {
        try {
            EmbeddedPostgres server = EmbeddedPostgres.builder()
                    .setLocaleConfig("encoding", "UTF8")
                    // Nothing here outlives its test, and each of them copies a database.
                    .setServerConfig("full_page_writes", "off")
                    .setServerConfig("autovacuum", "off")
                    .setServerConfig("jit", "off")
                    .start();
            try (Connection connection = server.getPostgresDatabase().getConnection()) {
                Sql.run(connection, "CREATE ROLE owner LOGIN");
                Sql.run(connection, "CREATE DATABASE migrated OWNER owner");
                Schema.migrate(server.getDatabase("owner", "migrated"));
                for (String role : List.of("writer", "verifier", "auditor")) {
                    Sql.run(connection, "CREATE ROLE " + role + " LOGIN");
                }
            }
            DataSource owner = server.getDatabase("owner", "migrated");
            Schema.grant(owner, "writer", "auditor");
            try (Connection connection = owner.getConnection()) {
                Sql.run(connection, "SELECT trail.grant_access('verifier', 'verifier')");
            }
            return server;
        } catch (IOException | SQLException | StoreException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void copy(String template, String database) throws SQLException {
        administer("CREATE DATABASE " + database + " OWNER owner TEMPLATE " + template + " STRATEGY FILE_COPY");
        DroppedDatabases.add(database);
    }

    public static void administer(String sql) throws SQLException {
        try (Connection connection = SERVER.getPostgresDatabase().getConnection()) {
            Sql.run(connection, sql);
        }
    }

    /** Copies the database as it is now, and returns the copy's name. */
    public String backUp() throws SQLException {
        String backup = "backup" + NUMBER.incrementAndGet();
        copy(name, backup);
        return backup;
    }

    public void restore(String backup) throws SQLException {
        administer("DROP DATABASE " + name + " WITH (FORCE)");
        copy(backup, name);
    }

    /** Puts a migrated database without records in its place. */
    public void replace() throws SQLException {
        restore("migrated");
    }

    public String name() {
        return name;
    }

    /** One of owner, writer, verifier, auditor, and the superuser postgres. */
    public PGSimpleDataSource as(String user) {
        return login(user, name);
    }

    public static PGSimpleDataSource login(String user, String database) {
        return (PGSimpleDataSource) SERVER.getDatabase(user, database);
    }

    /** As the superuser. */
    public void run(String sql) throws SQLException {
        run("postgres", sql);
    }

    public void run(String user, String sql) throws SQLException {
        try (Connection connection = as(user).getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Each row as its columns between bars. */
    public List<String> rows(String sql) throws SQLException {
        try (Connection connection = as("postgres").getConnection()) {
            Sql.run(connection, "SET TIME ZONE 'UTC'");
            return Sql.list(connection, sql, row -> {
                StringJoiner columns = new StringJoiner("|");
                for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                    columns.add(row.getString(i));
                }
                return columns.toString();
            });
        }
    }
}
