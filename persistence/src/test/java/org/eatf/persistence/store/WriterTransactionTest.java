package org.eatf.persistence.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.chain.Chain;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class WriterTransactionTest {

    private TestTrail trail;

    @BeforeEach
    void create(@TempDir Path dataDir) throws Exception {
        trail = new TestTrail(dataDir);
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aWaitForALockIsEndedByTheDatabaseAndLeavesNoBackendBehind() throws Exception {
        try (Connection blocker = trail.database.as("postgres").getConnection()) {
            blocker.setAutoCommit(false);
            Sql.run(blocker, "LOCK TABLE trail.event");

            assertThatThrownBy(() -> trail.recordCall(1, Calls.MARCH)).hasMessageContaining("55P03");

            assertThat(trail.database.rows("SELECT pid FROM pg_locks WHERE NOT granted"))
                    .isEmpty();
        }
    }

    @Test
    void theDefaultsOfTheDatabaseAndOfTheSessionDoNotCount() throws Exception {
        setDefault("default_transaction_isolation = serializable");
        List<String> seen = new ArrayList<>();
        JdbcTrailStore store = new JdbcTrailStore(
                trail.database.as("writer"),
                connection -> seen.addAll(Sql.texts(
                        connection,
                        "SELECT setting || ' from the ' || source FROM pg_settings WHERE name = 'TimeZone'"
                                + " UNION ALL SELECT current_setting('transaction_isolation')")));

        trail.chain.append(store, Calls.transferred(1, Calls.MARCH));

        assertThat(seen).containsExactly("UTC from the session", "read committed");
    }

    @Test
    void whatAReadOnlyDatabaseLacksIsNotTakenForLost() throws Exception {
        String lagging = trail.database.backUp();
        trail.recordCall(1, Calls.MARCH);
        String primary = trail.database.backUp();
        trail.database.restore(lagging);
        setDefault("default_transaction_read_only = on");
        Chain chain = Chain.ofNode(trail.folder, "one");
        assertThatThrownBy(() -> chain.settle(trail.store)).hasMessageContaining("read-only, or a standby");

        trail.database.restore(primary);
        chain.settle(trail.store);

        assertThat(trail.database.rows("SELECT count(*) FROM trail.record")).containsExactly("8");
    }

    private void setDefault(String setting) throws Exception {
        trail.database.run("ALTER DATABASE " + trail.database.name() + " SET " + setting);
    }
}
