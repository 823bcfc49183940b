package org.eatf.persistence.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestDatabase;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.entry.Transfer;
import org.eatf.persistence.internal.CallProgress;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemaTest {

    @TempDir
    Path dataDir;

    private TestDatabase database;

    @BeforeEach
    void recordOneCall() throws Exception {
        database = new TestDatabase();
        Chain.ofNode(new AuditFolder(dataDir), "one")
                .append(new JdbcTrailStore(database.as("writer")), Calls.transferred(1, Calls.MARCH));
    }

    @Test
    void theViewsShowTheCall() throws Exception {
        assertThat(database.rows("SELECT node, imei, caller_digits, icid, target_icid, psap, latitude, answered_at,"
                        + " ended_at, outcome, ended_by, transfers FROM report.calls"))
                .containsExactly("one|35209900176148|431555|ps|cs|sip:psap@example.org|48.2|2024-03-04 10:00:03+00"
                        + "|2024-03-04 10:00:07+00|completed|msc|1");
        assertThat(database.rows("SELECT status, result, responded_at - requested_at FROM report.transfers"))
                .containsExactly("200|completed|00:00:00.5");
        assertThat(database.rows("SELECT kind FROM report.events ORDER BY seq"))
                .containsExactly(
                        "call_started",
                        "anchored",
                        "call_answered",
                        "transfer_requested",
                        "transfer_completed",
                        "call_ended");
        assertThat(database.rows("SELECT right(encode(raw, 'hex'), 4) FROM report.messages"))
                .containsExactly("00ff", "00ff");
    }

    @Test
    void aCallThatTwoNodesEndedIsOneCallWithTheLaterEnd(@TempDir Path other) throws Exception {
        Instant later = Calls.MARCH.plusSeconds(60);
        Transfer.Ending again = new Transfer.Ending(later, 200, "completed", "again", "answered", false);
        Chain.ofNode(new AuditFolder(other), "two")
                .append(
                        new JdbcTrailStore(database.as("writer")),
                        List.of(
                                Transfer.ended(later, Calls.id(1), new UUID(1, 1), again),
                                Session.ended(later, Calls.id(1), "released", "eatf", "no answer")));

        assertThat(database.rows("SELECT node, ended_at::time, outcome, end_reason, transfers FROM report.calls"))
                .containsExactly("one|10:01:00|released|no answer|1");
        assertThat(database.rows("SELECT reason FROM report.transfers")).containsExactly("again");
    }

    @Test
    void aNodeFindsHowFarACallHasCome() throws Exception {
        List<UUID> calls = List.of(Calls.id(1), Calls.id(2));
        assertThat(CallProgress.of(calls, "one", database.as("writer")))
                .isEqualTo(Map.of(Calls.id(1), new CallProgress(false, Calls.MARCH.plusSeconds(7))));
        assertThat(CallProgress.of(calls, "two", database.as("writer"))
                        .get(Calls.id(1))
                        .answeredElsewhere())
                .isTrue();
    }

    @Test
    void aBatchStoresTheCheckpointOfItsEnd() throws Exception {
        assertThat(database.rows("SELECT checkpoint FROM trail.chain_end"))
                .singleElement()
                .asString()
                .matches("eatf-checkpoint-1 offered node\\.one\\.\\w+ 8 .*");
    }

    @Test
    void noRoleMayDoMoreThanItsJob() throws Exception {
        List<String> changes = List.of(
                "UPDATE trail.session SET imei = '1'",
                "DELETE FROM trail.message",
                "DELETE FROM trail.message_202403",
                "DELETE FROM report.messages",
                "TRUNCATE trail.event");
        for (String user : List.of("owner", "writer", "verifier", "auditor")) {
            changes.forEach(sql -> assertDenied(user, sql));
            database.run(user, "SELECT * FROM report.calls");
        }
        assertDenied("writer", "DROP TABLE trail.message_202403");
        assertDenied("writer", "UPDATE trail.chain_end SET seq = 0");
        assertDenied("verifier", "INSERT INTO trail.event SELECT * FROM trail.event");
        assertDenied("verifier", "SELECT trail.add_month(current_date)");
        assertDenied("verifier", "SELECT trail.sign_end('node.one', '')");
        assertDenied("auditor", "SELECT * FROM trail.message");
        assertDenied("auditor", "SELECT * FROM trail.chain_end");
    }

    @Test
    void theWriterMayStartOnAMigratedDatabase() throws Exception {
        Schema.migrate(database.as("writer"));
        Schema.grant(database.as("writer"), "writer", "auditor");

        assertThat(database.rows("SELECT script FROM trail.flyway_schema_history WHERE type = 'SQL'"))
                .containsExactlyElementsOf(Migrations.FILES);
    }

    @Test
    void everyMigrationIsListed() throws Exception {
        try (Stream<Path> files = Files.list(Path.of("src/main/resources/org/eatf/persistence/migration"))) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrderElementsOf(Migrations.FILES);
        }
    }

    private void assertDenied(String user, String sql) {
        assertThatThrownBy(() -> database.run(user, sql), "%s as %s", sql, user)
                .isInstanceOfSatisfying(
                        SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("42501"));
    }
}
