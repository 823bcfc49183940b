package org.eatf.persistence.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.entry.EntryType;
import org.flywaydb.core.Flyway;

/** The database schema, which Flyway owns. */
public final class Schema {

    /** Like the view {@code trail.record}, which evidence must not rely on since it could be replaced. */
    public static final String ALL_RECORDS = Arrays.stream(EntryType.values())
            .map(type -> "SELECT chain, seq, month, at, call_id FROM trail." + type.table())
            .collect(Collectors.joining(" UNION ALL ", "(", ") records"));

    private static final String MIGRATIONS = "org/eatf/persistence/migration";
    private static final Pattern VIEW = Pattern.compile("CREATE OR REPLACE VIEW report\\.(\\w+) AS\\s+([^;]+);");

    private Schema() {}

    /** Brings an empty or older database up to date. */
    public static void migrate(DataSource owner) throws StoreException {
        migrate(owner, Migrations.FILES);
    }

    static void migrate(DataSource owner, List<String> files) throws StoreException {
        // Flyway runs a repeatable migration last, where in a new database it would undo the later ones' views.
        run(owner, Migrations.FIRST_RELEASE);
        if (!files.equals(Migrations.FIRST_RELEASE)) {
            run(owner, files);
        }
    }

    private static void run(DataSource owner, List<String> files) throws StoreException {
        try {
            Flyway.configure(Schema.class.getClassLoader())
                    .dataSource(owner)
                    .schemas("trail")
                    .resourceProvider(new Migrations(MIGRATIONS, files))
                    .javaMigrationClassProvider(List::of)
                    .placeholderReplacement(false)
                    .load()
                    .migrate();
        } catch (RuntimeException e) {
            throw StoreException.of(e);
        }
    }

    /**
     * Gives the application's and the auditors' roles their rights. It passes over a role that is the owner itself, and
     * does nothing for a user who does not own the schema: then the owner has seen to it.
     */
    public static void grant(DataSource owner, String writer, String auditor) throws StoreException {
        String grant = "SELECT trail.grant_access(?, ?) WHERE ? <> current_user";
        try (Connection connection = owner.getConnection()) {
            if (isOwner(connection)) {
                Sql.run(connection, grant, writer, "writer", writer);
                Sql.run(connection, grant, auditor, "auditor", auditor);
            }
        } catch (SQLException e) {
            throw StoreException.of(e);
        }
    }

    private static boolean isOwner(Connection connection) throws SQLException {
        String owned = "SELECT nspname FROM pg_namespace WHERE nspname = 'trail' AND pg_has_role(nspowner, 'USAGE')";
        return !Sql.texts(connection, owned).isEmpty();
    }

    /** The query of each view in the schema {@code report}, by name, as this version defines it. */
    public static Map<String, String> reportViews() {
        return reportViews(Migrations.FILES);
    }

    static Map<String, String> reportViews(List<String> files) {
        Map<String, String> views = new LinkedHashMap<>();
        for (String file : files) {
            VIEW.matcher(Migrations.text(MIGRATIONS + "/" + file))
                    .results()
                    .forEach(view -> views.put(view.group(1), view.group(2)));
        }
        return views;
    }
}
