package org.eatf.ejb.management;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.report.query.ReportViews;

/** Reads the report views through a pool of its own, so that no search keeps the audit writer waiting. */
final class ReportDatabase {
    /** It is looked up at each use, since a WildFly that release 0.1.0 set up must deploy the EAR without it. */
    private static final String DATASOURCE = "java:jboss/datasources/EatfReportDS";

    private static final Duration STATEMENT_LIMIT = Duration.ofSeconds(10);
    private static final String QUERY_CANCELED = "57014";

    /** IronJacamar's code for a pool whose connections are all in use. */
    private static final String POOL_EXHAUSTED = "IJ000655";

    private ReportDatabase() {}

    /** Throws an {@link IllegalStateException} without a cause, which a stock console could not load. */
    @SuppressWarnings("BanJNDI") // The name is a constant, and of this server.
    static <T> T read(Function<ReportViews, T> query) {
        try (Connection connection =
                InitialContext.<DataSource>doLookup(DATASOURCE).getConnection()) {
            ReportViews views = new ReportViews(connection);
            try (Transaction transaction = connection::rollback;
                    Statement statement = connection.createStatement()) {
                statement.execute("set local statement_timeout = " + STATEMENT_LIMIT.toMillis());
                return query.apply(views);
            }
        } catch (NamingException e) {
            throw new IllegalStateException("This WildFly has no datasource " + DATASOURCE + ": see own-wildfly.cli");
        } catch (SQLException | CommandFailure e) {
            throw new IllegalStateException(explain(e));
        }
    }

    private interface Transaction extends AutoCloseable {
        @Override
        void close() throws SQLException;
    }

    private static String explain(Exception failure) {
        Throwable innermost = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql) {
                innermost = sql;
                if (QUERY_CANCELED.equals(sql.getSQLState())) {
                    return "The database did not answer within " + STATEMENT_LIMIT.toSeconds() + " s";
                }
            }
            if (String.valueOf(cause.getMessage()).contains(POOL_EXHAUSTED)) {
                return "The database is busy with other searches";
            }
        }
        String reason = Objects.toString(innermost.getMessage(), innermost.toString());
        return "The database cannot be read: " + reason.lines().findFirst().orElse("");
    }
}
