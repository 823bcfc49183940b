package org.eatf.persistence;

import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Drops the databases that a test has made. Left to the end, hundreds would reach the disk, and take minutes to delete. */
public final class DroppedDatabases implements BeforeEachCallback, AfterEachCallback {
    private static final Set<String> MADE = ConcurrentHashMap.newKeySet();

    static void add(String database) {
        MADE.add(database);
    }

    /** Those made before belong to a whole class. */
    @Override
    public void beforeEach(ExtensionContext context) {
        MADE.clear();
    }

    @Override
    public void afterEach(ExtensionContext context) throws SQLException {
        for (String database : MADE) {
            TestDatabase.administer("DROP DATABASE IF EXISTS " + database + " WITH (FORCE)");
        }
    }
}
