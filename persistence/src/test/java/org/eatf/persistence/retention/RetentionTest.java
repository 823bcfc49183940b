package org.eatf.persistence.retention;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.verify.Anchors;
import org.eatf.persistence.verify.Breach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls 1 and 2 are in March, 3 goes on into April, 4 is in April and 5 in May. */
class RetentionTest {

    private static final Instant APRIL = Instant.parse("2024-04-01T00:00:00Z");
    private static final Instant MAY = Instant.parse("2024-05-01T00:00:00Z");

    @TempDir
    Path dataDir;

    private TestTrail trail;

    @BeforeEach
    void recordThreeMonths() throws Exception {
        trail = new TestTrail(dataDir);
        trail.recordCall(1, Calls.MARCH);
        trail.recordCall(2, Calls.MARCH.plusSeconds(60));
        trail.recordCall(3, APRIL.minusSeconds(3));
        trail.recordCall(4, APRIL.plusSeconds(60));
        trail.recordCall(5, MAY);
    }

    @Test
    void dropsWholeMonthsSparesHeldAndUnfinishedCallsAndSaysSo() throws Exception {
        trail.hold(2);

        trail.purge(APRIL.plus(Duration.ofDays(20)));

        assertThat(calls()).containsExactly("2", "3", "4", "5");
        assertThat(trail.database.rows("SELECT count(*) FROM report.messages")).containsExactly("8");
        assertThat(trail.database.rows("SELECT to_regclass('trail.message_202403')"))
                .containsExactly("null");
        assertThat(trail.database.rows("SELECT actor, detail FROM report.events WHERE kind = 'purged'"))
                .singleElement()
                .asString()
                .startsWith("carol|8 records from before 2024-04-01T00:00:00Z dropped");
        assertThat(trail.breaches()).isEmpty();
    }

    @Test
    void anOwnerPurgesWithoutTheRightToMaintainWhichPostgres15DoesNotHave() throws Exception {
        trail.database.run("REVOKE MAINTAIN ON ALL TABLES IN SCHEMA trail FROM owner");

        trail.purge(APRIL);

        assertThat(calls()).containsExactly("3", "4", "5");
        assertThatThrownBy(() -> trail.database.run("owner", "TRUNCATE trail.event"))
                .hasMessageContaining("permission denied");
    }

    @Test
    void aHoldLastsThroughPurgesUntilItIsReleased() throws Exception {
        trail.hold(2);
        trail.purge(APRIL);
        trail.purge(MAY);
        assertThat(calls()).containsExactly("2", "5");
        assertThat(trail.breaches()).isEmpty();

        try (Administration administration = trail.administration()) {
            assertThat(administration.release(Calls.id(2), "closed")).isTrue();
            assertThat(administration.release(Calls.id(2), "closed")).isFalse();
            assertThat(administration.hold(Calls.id(1), "too late")).isFalse();
        }
        trail.purge(MAY);

        assertThat(calls()).containsExactly("5");
        assertThat(trail.breaches()).isEmpty();
    }

    @Test
    void aChainThatWasPurgedWholeGoesOn() throws Exception {
        trail.purge(Instant.now());
        assertThat(trail.breaches()).isEmpty();

        trail.recordCall(6, MAY.plusSeconds(60));

        assertThat(calls()).containsExactly("6");
        assertThat(trail.breaches()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            UPDATE trail.session SET imei = '1' WHERE seq = 10 | are not those that the last purge kept
            DELETE FROM trail.message WHERE seq = 9 | are not those that the last purge kept
            DELETE FROM trail.event WHERE kind = 'purged' | the end was cut off
            DROP TABLE trail.session_202404, trail.transfer_202404, trail.event_202404, trail.message_202404 | record 20 of chain C is missing
            """)
    void tamperingAfterAPurgeIsFound(String tampering, String breach) throws Exception {
        trail.hold(2);
        trail.purge(APRIL);

        trail.database.run(tampering);

        assertThat(trail.breaches()).first().asString().contains(breach);
    }

    @Test
    void aPurgeDoesNotHideTamperingUnlessToldToAndThenRecordsIt() throws Exception {
        trail.database.run("DELETE FROM trail.event WHERE seq = 3");

        assertThatThrownBy(() -> trail.purge(APRIL)).isInstanceOf(Breach.class).hasMessageStartingWith("record 3 ");
        assertThat(calls()).hasSize(5);

        try (Administration administration = trail.administration()) {
            administration.carryOut(administration.plan(APRIL, Anchors.of(trail.folder), true, () -> {}));
        }
        assertThat(trail.database
                        .rows("SELECT detail FROM report.events WHERE kind = 'purged'")
                        .get(0))
                .contains("the trail did not verify: record 3 ");
        assertThat(trail.breaches()).isEmpty();
    }

    @Test
    void recordsMovedIntoAnOldMonthAreNotDropped() throws Exception {
        trail.database.run("UPDATE trail.message SET month = '2024-03-01' WHERE seq = 25");
        assertThatThrownBy(() -> trail.purge(APRIL)).hasMessageContaining("nothing was purged");

        trail.database.run("UPDATE trail.session SET month = '2024-03-01' WHERE seq = 20");
        assertThatThrownBy(() -> trail.purge(APRIL)).hasMessageContaining("was moved to an older partition");
        assertThat(calls()).hasSize(5);
    }

    @Test
    void aHoldPlacedOnAnotherNodeMeanwhileStopsThePurge(@TempDir Path other) throws Exception {
        SigningKey.loadOrCreate(new AuditFolder(other));
        try (Administration here = trail.administration();
                Administration there = new Administration(
                        trail.database.as("owner"), new AuditFolder(other), "two", "dave", Clock.systemUTC())) {
            Purge purge = here.plan(APRIL, Anchors.of(trail.folder), false, () -> {});
            there.hold(Calls.id(1), "case 8");

            assertThatThrownBy(() -> here.carryOut(purge)).hasMessageContaining("nothing was purged");
        }
        assertThat(calls()).hasSize(5);
    }

    private List<String> calls() throws SQLException {
        return trail.database.rows("SELECT right(call_id::text, 1) FROM report.calls WHERE transfers = 1 ORDER BY 1");
    }
}
