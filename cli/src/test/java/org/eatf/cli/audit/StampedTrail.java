package org.eatf.cli.audit;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eatf.cli.InProcess;
import org.eatf.cli.Result;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.Role;
import org.eatf.cli.tools.OpensslAuthority;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.entry.Location;
import org.eatf.persistence.entry.Origin;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.internal.index.IndexLog;
import org.eatf.persistence.internal.index.Indexer;
import org.eatf.persistence.internal.timestamp.Authority;
import org.eatf.persistence.internal.timestamp.Stamper;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.persistence.store.Sql;
import org.eatf.settings.FileTrees;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A trail in a real database, with an authority that stamps it. */
abstract class StampedTrail {
    static final Instant MARCH = Instant.parse("2024-03-04T10:00:00Z");
    static final UUID FIRST = UUID.fromString("aaaaaaaa-0000-0000-0000-000000000001");
    static final UUID SECOND = UUID.fromString("bbbbbbbb-0000-0000-0000-000000000002");
    static final UUID THIRD = UUID.fromString("cccccccc-0000-0000-0000-000000000003");

    @TempDir
    static Path shared;

    static OpensslAuthority authority;
    static AuditFolder audit;
    static Database database;

    @TempDir
    Path folder;

    Chain chain;
    Indexer indexer;
    Stamper stamper;

    @BeforeAll
    static void start() throws IOException {
        authority = new OpensslAuthority(shared.resolve("authority"));
        shared.toFile().setExecutable(true, false);
        audit = new AuditFolder(shared.resolve("data"));
        database = Database.open(
                Settings.load(Map.of("EATF_DATA_DIR", audit.dataDir().toString())));
    }

    @AfterAll
    static void stop() throws IOException {
        if (authority != null) {
            authority.close();
            database.close();
        }
    }

    @BeforeEach
    void beginAnEmptyTrail() throws Exception {
        emptyTheDatabase();
        FileTrees.delete(audit.root());
        authority.behaveWell();
        chain = Chain.ofNode(audit, "one");
        indexer = new Indexer(audit, database.dataSource(Role.OWNER), Clock.systemUTC());
        stamper = new Stamper(audit, new Authority(authority.url(), Duration.ofMinutes(1)));
    }

    void assertFails(String cause, OpensslAuthority.Behaviour behaviour) {
        authority.behave(behaviour);
        assertThatThrownBy(stamper::stampSome)
                .isInstanceOf(IOException.class)
                .hasMessageStartingWith("the authority at 127.0.0.1:")
                .hasMessageContaining(cause);
        assertThat(stamps()).doesNotExist();
    }

    static void assertBroken(Result result, String breach) {
        assertThat(result.out()).startsWith("BROKEN: ").contains(breach).doesNotContain("is fixed");
        assertThat(result.status()).isEqualTo(1);
    }

    void record(UUID call, String caller, int second) throws Exception {
        Origin origin = new Origin(null, null, caller, "urn:service:sos", null, null, Location.UNKNOWN);
        Instant at = MARCH.plusSeconds(second);
        chain.append(
                new JdbcTrailStore(database.dataSource(Role.APP)),
                List.of(Session.started(at, call, origin), Session.ended(at, call, "completed", "ue", "BYE")));
    }

    void stamp() throws IOException {
        indexer.indexAll();
        stamper.stampSome();
    }

    Path stamps() {
        return IndexLog.ofStamps(audit.checkpoints(), chain.name()).file();
    }

    byte[] stateOfTheEmptyChain() throws Exception {
        chain.settle(new JdbcTrailStore(database.dataSource(Role.APP)));
        return Files.readAllBytes(audit.journal().resolve("chain.state"));
    }

    /** As the host's administrator, who keeps the key and the chain's name, and starts again. */
    void rewind(byte[] state) throws Exception {
        emptyTheDatabase();
        FileTrees.delete(audit.checkpoints());
        FileTrees.delete(audit.journal());
        audit.create();
        Files.write(audit.journal().resolve("chain.state"), state);
        chain = Chain.ofNode(audit, "one");
    }

    static void emptyTheDatabase() throws Exception {
        String tables = "trail.session, trail.transfer, trail.event, trail.message, trail.chain_end, trail.kept_proof";
        try (Connection owner = database.connect(Role.OWNER)) {
            Sql.run(owner, "GRANT TRUNCATE ON " + tables + " TO CURRENT_USER; TRUNCATE " + tables);
        }
    }

    String sealedAnew(Path bundle, UnaryOperator<String> change) throws IOException {
        List<String> lines = Files.readAllLines(bundle);
        String text = String.join(
                        "\n", lines.stream().limit(lines.size() - 1).map(change).toList()) + "\n";
        Hash digest = Hash.over(text.getBytes(US_ASCII));
        String seal = "{\"line\":\"seal\",\"sha256\":\"%s\",\"signature\":\"%s\"}\n"
                .formatted(digest, SigningKey.load(audit).sign("eatf-bundle-2 " + digest));
        return Files.writeString(Files.createTempFile(folder, "forged", null), text + seal)
                .toString();
    }

    String bash(String script) throws IOException {
        Process process = new ProcessBuilder("bash", "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        return new String(process.getInputStream().readAllBytes(), US_ASCII);
    }

    Path export(String... what) {
        Path file = folder.resolve(UUID.randomUUID() + ".jsonl");
        succeeds(with(with(new String[] {"export"}, what), "-o", file.toString()));
        return file;
    }

    Result verify(String... bundle) {
        return run(
                with(with(new String[] {"verify"}, bundle), "--timestamp-certificate=" + authority.rootCertificate()));
    }

    String succeeds(String... arguments) {
        Result result = run(arguments);
        assertThat(result.status()).as("%s", result).isZero();
        return result.out();
    }

    /** With the chain's random name replaced by C. */
    Result run(String... arguments) {
        Result result = InProcess.eatf(audit.dataDir(), List.of(with(new String[] {"audit"}, arguments)));
        return new Result(result.status(), result.out().replace(chain.name(), "C"), result.err());
    }

    static String[] with(String[] first, String... more) {
        return Stream.concat(Stream.of(first), Stream.of(more)).toArray(String[]::new);
    }
}
