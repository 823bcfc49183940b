package org.eatf.cli.audit;

import java.io.Closeable;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.util.UUID;
import javax.sql.DataSource;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.Role;
import org.eatf.cli.internal.Actor;
import org.eatf.cli.internal.LookUp;
import org.eatf.cli.report.query.CallIdPrefix;
import org.eatf.cli.report.query.ReportViews;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.retention.Administration;
import org.eatf.settings.Settings;
import picocli.CommandLine;

/** The trail that the settings name: its database, and its files in the data directory. */
final class Trail implements Closeable {

    private final Settings settings;
    private final Database database;

    Trail(Settings settings) throws IOException {
        this.settings = settings;
        this.database = Database.openExisting(settings);
    }

    AuditFolder folder() {
        return new AuditFolder(settings.dataDir());
    }

    DataSource owner() {
        return database.dataSource(Role.OWNER);
    }

    /** The name to sign with. */
    String actor() throws IOException, SQLException {
        return Actor.name(database, Role.OWNER);
    }

    Administration administration() throws IOException, SQLException {
        return new Administration(owner(), folder(), settings.node(), actor(), Clock.systemUTC());
    }

    LookUp lookUp(String kind, CommandLine command) {
        return new LookUp(kind, command, settings, database, Role.OWNER);
    }

    /** Takes a whole id as it is, since the record of a call's start may have been lost in a gap. */
    UUID call(CallIdPrefix id) throws SQLException {
        if (id.toString().matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
            return UUID.fromString(id.toString());
        }
        try (Connection connection = owner().getConnection()) {
            return UUID.fromString(new ReportViews(connection).call(id).facts().text("call_id"));
        }
    }

    @Override
    public void close() throws IOException {
        database.close();
    }
}
