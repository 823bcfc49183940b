package org.eatf.persistence.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestDatabase;
import org.eatf.persistence.bundle.BundleVerifier;
import org.eatf.persistence.bundle.BundleWriter;
import org.eatf.persistence.bundle.Selection;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.internal.decoding.DecodingBacklog;
import org.eatf.persistence.journal.Journal;
import org.eatf.persistence.retention.Administration;
import org.eatf.persistence.shipping.Shipper;
import org.eatf.persistence.shipping.Spool;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.persistence.store.Schema;
import org.eatf.persistence.store.Sql;
import org.eatf.persistence.verify.Anchors;
import org.eatf.persistence.verify.Snapshot;
import org.eatf.persistence.verify.Verdict;
import org.eatf.persistence.verify.Verdict.ChainSummary;
import org.eatf.persistence.verify.Verifier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Upgrades the database and the audit folder that release 0.1.0 left. The samples' README says what they hold. */
class ReleasedTrailTest {
    static final Path SAMPLES = Path.of("src/test/resources/release-0.1.0");
    static final UUID ECALL = UUID.fromString("f0507782-00a3-4e17-be4f-586a611019d3");

    private static final UUID HELD = UUID.fromString("1fb73445-a5f9-46e6-855a-db7fcae9c072");
    private static final String NODE = "eatf-1";
    private static final String NODE_CHAIN = "node.eatf-1.870fe949";
    private static final String ADMIN_CHAIN = "admin.c1c54d30";
    private static final Clock UPGRADE = Clock.fixed(Instant.parse("2027-02-01T09:00:00Z"), ZoneOffset.UTC);
    private static final AtomicInteger NUMBER = new AtomicInteger();

    private final String database = "released" + NUMBER.incrementAndGet();
    private AuditFolder folder;

    @BeforeEach
    void restoreAndMigrate(@TempDir Path dataDir) throws Exception {
        try (Stream<Path> files = Files.walk(SAMPLES.resolve("audit"))) {
            for (Path file : files.toList()) {
                Files.copy(file, dataDir.resolve(SAMPLES.relativize(file)));
            }
        }
        folder = new AuditFolder(dataDir);
        TestDatabase.administer("CREATE DATABASE " + database + " OWNER owner");
        run(Files.readString(SAMPLES.resolve("database.sql")));
        Schema.migrate(as("owner"));
        Schema.grant(as("owner"), "writer", "auditor");
    }

    @Test
    void bothChainsAreWhole() throws Exception {
        assertThat(wholeChains())
                .extracting(ChainSummary::chain, ChainSummary::records, ChainSummary::purgedThrough)
                .containsExactlyInAnyOrder(tuple(ADMIN_CHAIN, 2L, 0L), tuple(NODE_CHAIN, 81L, 38L));
    }

    @Test
    void aChangedRecordIsStillFound() throws Exception {
        run("UPDATE trail.session SET radius_m = 36 WHERE radius_m = 35");

        assertThat(verify().breaches()).singleElement().asString().contains(NODE_CHAIN, "78");
    }

    @Test
    void theViewsShowTheCalls() throws Exception {
        assertThat(rows("imei, outcome, ended_by, transfers", "calls ORDER BY imei"))
                .containsExactly(
                        "00101000000001|completed|psap|0",
                        "00101000000003|completed|msc|1",
                        "00101000000005|rejected|psap|0",
                        "00101000000006|0");
        assertThat(rows(
                        "node, caller, caller_digits, service, cell, icid, target_icid, instance_id, psap, end_reason",
                        "calls WHERE call_id = '" + ECALL + "'"))
                .containsExactly("eatf-1|+15555000003|15555000003|urn:service:sos.ecall.automatic|0010100010000001"
                        + "|lab-469b94edfa0565039732|lab-469b94edfa0565039732-msc|urn:gsma:imei:00101000-000003-0"
                        + "|sip:psap@127.0.0.1:15970|BYE from the MSC");
        assertThat(rows("started_at, answered_at, ended_at", "calls WHERE call_id = '" + HELD + "'"))
                .containsExactly(
                        "2026-10-25 16:27:53.587814+00|2026-10-25 16:27:53.685612+00|2026-10-25 16:27:53.709565+00");
        assertThat(locations()).containsExactly("00101000000005|<cid:l@lab.invalid>|48.25|-11.5|35|A3=Prüfstadt");
    }

    @Test
    void onceDecodedItsCallsHaveTheirIdentitiesLegsAndPositionsAndStillVerify() throws Exception {
        assertThat(rows("chain", "decoding_backlog")).containsExactly(NODE_CHAIN);

        assertThat(DecodingBacklog.advance(as("owner"))).isTrue();

        assertThat(rows("chain", "decoding_backlog")).isEmpty();
        assertThat(rows("kind, value", "identities WHERE call_id = '" + HELD + "'"))
                .containsExactly("number|+15555000001");
        assertThat(rows("leg", "legs WHERE call_id = '" + ECALL + "' ORDER BY opened_at"))
                .containsExactly("source", "remote", "target");
        assertThat(rows(
                        "shape, latitude, longitude, radius_m, civic_address",
                        "locations WHERE origin = 'pidf' ORDER BY rank"))
                .containsExactly("circle|48.25|-11.5|35", "civic|A3=Prüfstadt");
        assertThat(locations()).containsExactly("00101000000005|<cid:l@lab.invalid>|48.25|-11.5|35|A3=Prüfstadt");
        assertThat(wholeChains()).hasSize(2);
    }

    @Test
    void theViewsShowTransfersMessagesAndTheService() throws Exception {
        assertThat(rows("imei, status, result, phase, ecall, completed_at", "transfers ORDER BY imei"))
                .containsExactly(
                        "00101000000003|200|completed|answered|t|2026-12-24 16:28:08.200267+00",
                        "00101000000004|480|refused|f");
        assertThat(rows("count(*)", "messages")).containsExactly("59");
        assertThat(rows("leg, direction, transport, local, peer, first_line", "messages WHERE seq = 40"))
                .containsExactly(
                        "source|in|UDP|127.0.0.1:15960|127.0.0.1:15970|INVITE urn:service:sos.ecall.automatic SIP/2.0");
        assertThat(rows("encode(raw, 'hex')", "messages WHERE seq = 40"))
                .as("the eCall's binary data")
                .singleElement()
                .asString()
                .contains("0300ffc30d0a80fe0a");
        assertThat(rows("kind, actor", "events WHERE chain = '" + ADMIN_CHAIN + "' ORDER BY seq"))
                .containsExactly("hold_placed|carol", "purged|carol");
        assertThat(rows("call_id, placed_by, reason", "holds")).containsExactly(HELD + "|carol|case 2026/17");
        assertThat(rows("down_from, down_until, cause", "outages ORDER BY 1"))
                .containsExactly(
                        "2026-10-25 16:27:56.819147+00|2026-12-24 16:28:04.878689+00|stopped",
                        "2026-12-24 16:28:11.630879+00|2026-12-24 16:28:26.102607+00|stopped");
    }

    @Test
    void theJournalIsStoredOnceAndTheSameChainGoesOn() throws Exception {
        startAndShip();

        assertThat(rows("imei, outcome, transfers", "calls WHERE imei > '00101000000006' ORDER BY imei"))
                .containsExactly(
                        "00101000000007|rejected|0",
                        "00101000000008|1",
                        "00101000000009|0",
                        "00101000000010|1",
                        "00101000000011|0");
        assertThat(locations()).contains("00101000000007|<cid:l@lab.invalid>|48.25|-11.5|35|A3=Prüfstadt");
        assertThat(rows("count(*), count(call_id)", "messages")).containsExactly("128|124");
        assertThat(rows("*", "gaps")).isEmpty();
        assertThat(rows("down_from, down_until", "outages WHERE cause = 'crashed'"))
                .containsExactly("2026-12-24 16:28:41.139233+00|2027-02-01 09:00:00+00");
        assertThat(wholeChains())
                .extracting(ChainSummary::chain, ChainSummary::records)
                .containsExactlyInAnyOrder(tuple(ADMIN_CHAIN, 2L), tuple(NODE_CHAIN, 172L));
    }

    @Test
    void newRecordsAreAppendedAndSignedWithTheSameKey() throws Exception {
        Chain.ofNode(folder, NODE).append(new JdbcTrailStore(as("writer")), Calls.transferred(1, UPGRADE.instant()));

        assertThat(rows("transfers", "calls WHERE call_id = '" + Calls.id(1) + "'"))
                .containsExactly("1");
        assertThat(wholeChains()).extracting(ChainSummary::chain).containsExactlyInAnyOrder(ADMIN_CHAIN, NODE_CHAIN);
        assertThat(folder.publicKey()).hasSameBinaryContentAs(SAMPLES.resolve("audit/signing.pub"));
    }

    @Test
    void theHeldCallCanBeReleasedAndPurged() throws Exception {
        startAndShip();

        try (Administration administration = new Administration(as("owner"), folder, NODE, "dave", UPGRADE)) {
            assertThat(administration.release(HELD, "case closed")).isTrue();
            administration.carryOut(
                    administration.plan(Instant.parse("2027-01-01T00:00:00Z"), Anchors.of(folder), false, () -> {}));
        }

        assertThat(rows("*", "calls WHERE call_id = '" + HELD + "'")).isEmpty();
        assertThat(wholeChains())
                .extracting(ChainSummary::chain, ChainSummary::records)
                .hasSize(2)
                .contains(tuple(ADMIN_CHAIN, 4L));
    }

    @Test
    void anOldCallCanBeExported(@TempDir Path output) throws Exception {
        Path bundle = output.resolve("call.jsonl");

        try (Snapshot snapshot = new Snapshot(as("owner"), Anchors.of(folder));
                OutputStream out = Files.newOutputStream(bundle)) {
            new BundleWriter(snapshot, Selection.ofCall(ECALL), out).write(SigningKey.load(folder), UPGRADE.instant());
        }

        assertThat(BundleVerifier.verify(bundle, TrustedKeys.read(List.of(folder.publicKey())))
                        .records())
                .isEqualTo(30);
    }

    /** As a server does at its start. */
    private void startAndShip() throws Exception {
        Chain chain = Chain.ofNode(folder, NODE);
        try (Journal journal = new Journal(folder.journal(), chain.offeredFrame(), Journal.Disk.REAL)) {
            new Spool(folder, journal, UPGRADE).sync();
            try (Shipper shipper = new Shipper(journal, chain, new JdbcTrailStore(as("writer")), UPGRADE)) {
                shipper.ship(false);
                assertThat(shipper.backlog()).isZero();
            }
        }
    }

    private List<ChainSummary> wholeChains() throws Exception {
        Verdict verdict = verify();
        assertThat(verdict.breaches()).isEmpty();
        return verdict.chains();
    }

    private Verdict verify() throws Exception {
        try (Snapshot snapshot = new Snapshot(as("owner"), Anchors.of(folder))) {
            return Verifier.verify(snapshot, false, () -> {});
        }
    }

    private List<String> locations() throws SQLException {
        return rows("imei, geolocation, latitude, longitude, radius_m, civic_address", "calls WHERE latitude <> 0");
    }

    /** What an auditor reads in a view: each row as those of its columns that are not null, between bars. */
    private List<String> rows(String columns, String view) throws SQLException {
        try (Connection connection = as("auditor").getConnection()) {
            Sql.run(connection, "SET TIME ZONE 'UTC'");
            return Sql.list(connection, "SELECT " + columns + " FROM report." + view, row -> {
                List<String> values = new ArrayList<>();
                for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
                    values.add(row.getString(column));
                }
                values.removeIf(Objects::isNull);
                return String.join("|", values);
            });
        }
    }

    private void run(String sql) throws SQLException {
        try (Connection connection = as("postgres").getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private DataSource as(String role) {
        return TestDatabase.login(role, database);
    }
}
