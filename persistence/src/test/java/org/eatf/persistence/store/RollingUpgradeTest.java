package org.eatf.persistence.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.eatf.persistence.TestDatabase;
import org.eatf.persistence.chain.StoreException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A node of release 0.1.0 migrates the database at each start, also after a later node has. */
class RollingUpgradeTest {

    private static final List<String> LATER = Stream.concat(
                    Migrations.FILES.stream(), Stream.of("V9000__later_view.sql"))
            .toList();

    private TestDatabase database;

    @BeforeEach
    void create() throws Exception {
        database = new TestDatabase();
    }

    @Test
    void theOnlyRepeatableMigrationIsTheReleasesAndIsUnchanged() throws Exception {
        assertThat(database.rows("SELECT script, checksum FROM trail.flyway_schema_history"
                        + " WHERE type = 'SQL' AND version IS NULL"))
                .as("a view changes in a versioned migration")
                .containsExactly("R__report_views.sql|-1342541033");
    }

    @Test
    void aChangedOneWouldKeepTheReleaseFromItsDatabase() throws Exception {
        database.run("owner", Migrations.text("org/eatf/persistence/migration/V9000__later_view.sql"));
        database.run("UPDATE trail.flyway_schema_history SET checksum = 1 WHERE version IS NULL AND type = 'SQL'");

        assertThatThrownBy(this::startTheRelease)
                .isInstanceOf(StoreException.class)
                .hasStackTraceContaining("cannot drop columns from view");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aViewThatAVersionedMigrationHasChangedSurvivesAStartOfTheRelease(boolean empty) throws Exception {
        if (empty) {
            database.run("DROP SCHEMA trail, report CASCADE");
        }
        Schema.migrate(database.as("owner"), LATER);

        startTheRelease();
        Schema.migrate(database.as("owner"), LATER);

        assertThat(database.rows("SELECT count(chain) FROM report.gaps")).containsExactly("0");
        assertThat(Schema.reportViews(LATER).get("gaps")).contains("detail, chain");
    }

    private void startTheRelease() throws StoreException {
        Schema.migrate(database.as("owner"), Migrations.FIRST_RELEASE);
    }
}
