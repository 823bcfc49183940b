package org.eatf.persistence.verify;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eatf.persistence.store.Schema;
import org.eatf.persistence.store.Sql;

/** Checks that the report views show what the chain covers: that neither they nor the tables under them were altered. */
final class SchemaCheck {

    /** Two plans of the same query differ if the statistics change between them. */
    private static final int ATTEMPTS = 3;

    private static final String RECORD_TABLES = relations(Snapshot.TABLES + ", trail.decoded");

    private static final String PLAIN_TABLES = relations("trail.chain_end, trail.decoded_range");

    private static final String ODD_TABLES = "SELECT c.oid::regclass::text FROM pg_class c WHERE c.oid IN "
            + RECORD_TABLES + " AND (c.relkind <> 'p' OR c.relrowsecurity OR c.relhasrules)"
            + " UNION ALL SELECT c.oid::regclass::text FROM pg_inherits i JOIN pg_class c ON c.oid = i.inhrelid"
            + " WHERE i.inhparent IN " + RECORD_TABLES + " AND c.relkind <> 'r'"
            + " UNION ALL SELECT c.oid::regclass::text FROM pg_class c WHERE c.oid IN " + PLAIN_TABLES
            + " AND (c.relkind <> 'r' OR c.relrowsecurity OR c.relhasrules)";

    /** What is built into PostgreSQL leaves no dependency, so any other than these is somebody's own. */
    private static final String FOREIGN_PARTS = "SELECT pg_describe_object(d.refclassid, d.refobjid, 0)"
            + " FROM pg_rewrite r JOIN pg_depend d ON d.classid = 'pg_rewrite'::regclass AND d.objid = r.oid"
            + " WHERE r.ev_class = to_regclass(?) AND NOT (d.refclassid = 'pg_class'::regclass"
            + " AND (d.refobjid IN (SELECT to_regclass('report.' || name) FROM unnest(?) AS name"
            + " WHERE to_regclass('report.' || name) IS NOT NULL)"
            + " OR d.refobjid IN " + RECORD_TABLES + " OR d.refobjid IN " + PLAIN_TABLES + "))";

    private final Connection connection;
    private final Map<String, String> views = Schema.reportViews();

    SchemaCheck(Connection connection) {
        this.connection = connection;
    }

    private static String relations(String names) {
        return "('" + names.replace(", ", "'::regclass, '") + "'::regclass)";
    }

    void checkTables() throws SQLException, Breach {
        List<String> odd = Sql.texts(connection, ODD_TABLES);
        if (!odd.isEmpty()) {
            throw new Breach("the table " + odd.get(0) + " was replaced, or given rules or row security");
        }
    }

    void checkViews() throws SQLException, Breach {
        for (Map.Entry<String, String> view : views.entrySet()) {
            check("report." + view.getKey(), "(" + view.getValue() + ") AS " + view.getKey());
        }
    }

    private void check(String view, String definition) throws SQLException, Breach {
        String isView = "SELECT relname FROM pg_class WHERE oid = to_regclass(?) AND relkind = 'v'";
        if (Sql.texts(connection, isView, view).isEmpty()) {
            throw new Breach("the view " + view + " was removed, or replaced by something else");
        }
        List<String> foreign =
                Sql.texts(connection, FOREIGN_PARTS, view, views.keySet().toArray(String[]::new));
        if (!foreign.isEmpty()) {
            throw new Breach("the view " + view + " was changed: it uses " + foreign.get(0));
        }
        // Plans are compared, since PostgreSQL keeps no view's text, and this needs no right to create anything.
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            if (columns(view).equals(columns(definition)) && plan(view).equals(plan(definition))) {
                return;
            }
        }
        throw new Breach("the view " + view + " was changed: it is not the one that this version of the EATF defines");
    }

    private List<String> plan(String source) throws SQLException {
        return Sql.texts(connection, "EXPLAIN (VERBOSE, COSTS OFF) SELECT * FROM " + source).stream()
                .filter(line -> !line.startsWith("Query Identifier"))
                .toList();
    }

    private List<String> columns(String source) throws SQLException {
        // Only described: planning it once more would double the cost of the check.
        try (PreparedStatement query = connection.prepareStatement("SELECT * FROM " + source)) {
            ResultSetMetaData shape = query.getMetaData();

            List<String> columns = new ArrayList<>();
            for (int i = 1; i <= shape.getColumnCount(); i++) {
                columns.add(shape.getColumnLabel(i) + " " + shape.getColumnType(i));
            }
            return columns;
        }
    }
}
