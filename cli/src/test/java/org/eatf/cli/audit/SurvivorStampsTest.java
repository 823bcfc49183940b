package org.eatf.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eatf.cli.InProcess;
import org.eatf.cli.Result;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.Role;
import org.eatf.cli.tools.OpensslAuthority;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.exchange.Exchange;
import org.eatf.persistence.internal.exchange.TrailMessage;
import org.eatf.persistence.internal.index.IndexFiles;
import org.eatf.persistence.internal.index.Indexer;
import org.eatf.persistence.internal.timestamp.Authority;
import org.eatf.persistence.internal.timestamp.Stamper;
import org.eatf.persistence.internal.timestamp.SurvivorStamper;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.persistence.store.Sql;
import org.eatf.settings.FileTrees;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Of a node's four records, 1 is stamped, 2 only indexed, 3 known to the others, and 4 only in the database. */
class SurvivorStampsTest {

    private static final Instant MARCH = Instant.parse("2024-03-04T10:00:00Z");
    private static final UUID CALL = UUID.fromString("aaaaaaaa-0000-0000-0000-000000000001");
    private static final String ALL_FIXED = "The history is fixed up to its last record";

    @TempDir
    static Path shared;

    private static OpensslAuthority openssl;
    private static Authority authority;
    private static AuditFolder survivor;
    private static Database database;

    @TempDir
    Path folder;

    private AuditFolder lost;
    private AuditFolder second;
    private Chain chain;

    @BeforeAll
    static void start() throws IOException {
        openssl = new OpensslAuthority(shared.resolve("authority"));
        authority = new Authority(openssl.url(), Duration.ofMinutes(1));
        shared.toFile().setExecutable(true, false);
        survivor = new AuditFolder(shared.resolve("data"));
        database = Database.open(
                Settings.load(Map.of("EATF_DATA_DIR", survivor.dataDir().toString())));
    }

    @AfterAll
    static void stop() throws IOException {
        if (openssl != null) {
            openssl.close();
            database.close();
        }
    }

    @BeforeEach
    void loseANode() throws Exception {
        String tables = "trail.event, trail.chain_end, trail.kept_proof, trail.decoded_range";
        asOwner("GRANT TRUNCATE ON " + tables + " TO CURRENT_USER; TRUNCATE " + tables);
        FileTrees.delete(survivor.root());
        lost = new AuditFolder(folder.resolve("lost"));
        second = new AuditFolder(folder.resolve("second"));
        SigningKey.loadOrCreate(survivor);
        SigningKey.loadOrCreate(second);
        chain = Chain.ofNode(lost, "lost");
        record();
        stampOwn(lost);
        record();
        indexer(lost).indexAll();
        record();
        tell(lost, survivor);
        tell(lost, second);
        record();
    }

    @Test
    void theEndIsStampedOnceItHasStoodStillForFiveMinutes() throws Exception {
        SurvivorStamper stamper = stamperOf(survivor);
        stampOwn(survivor);
        stamper.stampSome(MARCH);
        stamper.stampSome(MARCH.plusSeconds(240));
        record();
        stamper.stampSome(MARCH.plusSeconds(300));
        stamper.stampSome(MARCH.plusSeconds(599));
        assertThat(audit("verify")).contains("NOT fixed: records 2 to 5 of chain C");

        stamper.stampSome(MARCH.plusSeconds(600));
        stamper.stampSome(MARCH.plusSeconds(900));

        assertThat(audit("verify")).contains("Fixed: records 1 to 5 of chain C, by 3 time stamps", ALL_FIXED);
        assertThat(verifiedBundle()).contains("whole: 5 records", ALL_FIXED);
    }

    @Test
    void twoSurvivorsMayDoItAndTheNodeMayComeBack() throws Exception {
        stampFor(survivor);
        stampFor(second);
        tell(second, survivor);
        assertThat(audit("verify")).contains("Fixed: records 1 to 4 of chain C, by 3 time stamps", ALL_FIXED);

        tell(survivor, lost);
        Indexer restarted = indexer(lost);
        chain.onStored(restarted::stored);
        record();
        restarted.indexAll();
        stampOwn(lost);
        tell(lost, survivor);
        tell(survivor, second);

        assertThat(audit("verify")).contains("Fixed: records 1 to 5 of chain C, by 4 time stamps", ALL_FIXED);
        assertThat(verifiedBundle()).contains("whole: 5 records", ALL_FIXED);
    }

    @Test
    void aNodeThatWasOnlyFrozenIndexesAcrossTheSurvivorsEnd() throws Exception {
        SurvivorStamper stamper = stampFor(survivor);
        record();
        stampOwn(lost);
        tell(lost, survivor);

        assertThat(audit("verify")).contains("Fixed: records 1 to 5 of chain C", ALL_FIXED);
        assertThat(verifiedBundle()).contains("whole: 5 records", "Fixed: call " + CALL + " among records 1 to 4");

        stamper.stampSome(MARCH.plusSeconds(360));
        audit("hold", CALL.toString());
        audit("purge", "--before=2024-04");
        assertThat(verifiedBundle()).contains("Fixed: call " + CALL + " among records 1 to 5");
    }

    @Test
    void whatTheNodeHasNotSignedGetsNoStamp() throws Exception {
        asOwner("GRANT UPDATE ON trail.event TO CURRENT_USER; UPDATE trail.event SET detail = 'x' WHERE seq = 4");

        stampFor(survivor);

        assertThat(IndexFiles.read(List.of(survivor.checkpoints())).stampedThrough(chain.name()))
                .isEqualTo(2);
    }

    @Test
    void aChainOfTheReleaseHasOnlyItsHeadAndIsStampedToo() throws Exception {
        asOwner("UPDATE trail.chain_end SET checkpoint = NULL");
        FileTrees.delete(survivor.copies());
        String head = chain.name() + ".head";
        Files.copy(lost.checkpoints().resolve(head), survivor.checkpoints().resolve(head));

        stampFor(survivor);

        assertThat(audit("verify")).contains("Fixed: records 1 to 4 of chain C, by 1 time stamp", ALL_FIXED);
    }

    @Test
    void aLossCanBeAcknowledgedThoughTheStampReachesBeyondTheCheckpoints() throws Exception {
        stampFor(survivor);
        asOwner("TRUNCATE trail.event, trail.chain_end");

        assertThat(audit("acknowledge", "--reason=restored")).contains("records 1 to 3 of chain C");

        assertThat(audit("verify")).contains("GONE: records 1 to 4 of chain C, although a time stamp");
    }

    private void record() throws Exception {
        chain.append(new JdbcTrailStore(database.dataSource(Role.APP)), List.of(Event.of(MARCH, CALL, "test", "")));
    }

    private static void asOwner(String statements) throws Exception {
        try (Connection owner = database.connect(Role.OWNER)) {
            Sql.run(owner, statements);
        }
    }

    private static Indexer indexer(AuditFolder node) {
        return new Indexer(node, database.dataSource(Role.OWNER), Clock.systemUTC());
    }

    private static void stampOwn(AuditFolder node) throws IOException {
        indexer(node).indexAll();
        new Stamper(node, authority).stampSome();
    }

    private static SurvivorStamper stamperOf(AuditFolder node) {
        return new SurvivorStamper(node, database.dataSource(Role.OWNER), authority, Clock.systemUTC());
    }

    private static SurvivorStamper stampFor(AuditFolder node) throws IOException {
        SurvivorStamper stamper = stamperOf(node);
        stamper.stampSome(MARCH);
        stamper.stampSome(MARCH.plusSeconds(300));
        return stamper;
    }

    private static void tell(AuditFolder from, AuditFolder to) throws IOException {
        List<String> problems = new ArrayList<>();
        Exchange sender = new Exchange(from, "sender", Clock.systemUTC(), problems::add);
        deliver(sender.inventory(), sender, new Exchange(to, "receiver", Clock.systemUTC(), problems::add));
        assertThat(problems).isEmpty();
    }

    private static void deliver(TrailMessage message, Exchange from, Exchange to) throws IOException {
        for (TrailMessage reply : to.receive(message)) {
            deliver(reply, to, from);
        }
    }

    private String verifiedBundle() {
        String file = folder.resolve(UUID.randomUUID() + ".jsonl").toString();
        audit("export", CALL.toString(), "-o" + file);
        return audit("verify", file);
    }

    /** It must succeed. The chain's random name is replaced by C. */
    private String audit(String... arguments) {
        List<String> line = new ArrayList<>(List.of("audit"));
        line.addAll(List.of(arguments));
        if (arguments[0].equals("verify")) {
            line.add("--timestamp-certificate=" + openssl.rootCertificate());
        }
        Result result = InProcess.eatf(survivor.dataDir(), line);
        assertThat(result.status()).as("%s", result).isZero();
        return result.out().replace(chain.name(), "C");
    }
}
