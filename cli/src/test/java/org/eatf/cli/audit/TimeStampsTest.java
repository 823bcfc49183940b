package org.eatf.cli.audit;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.eatf.cli.InProcess;
import org.eatf.cli.database.Role;
import org.eatf.cli.tools.OpensslAuthority;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.Loss;
import org.eatf.persistence.internal.index.IndexLog;
import org.eatf.persistence.internal.index.Indexer;
import org.eatf.persistence.internal.timestamp.Authority;
import org.eatf.persistence.internal.timestamp.Stamper;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.persistence.store.Sql;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Time stamps from {@code openssl ts}, and what the commands make of them. Each test begins with an empty trail. */
class TimeStampsTest extends StampedTrail {
    @Test
    void verifySaysUpToWhenTheHistoryIsFixed() throws Exception {
        record(FIRST, "+1555", 0);
        assertThat(verify().out()).contains("The history is NOT fixed: there is no time stamp");

        stamp();
        succeeds("hold", "aaaa");
        record(SECOND, "+1556", 60);
        stamp();
        assertThat(verify().out())
                .contains("Fixed: records 1 to 4 of chain C, by 2 time stamps, the last of 2")
                .containsPattern("Fixed: records 1 to \\d of chain admin\\.")
                .contains("The history is fixed up to its last record")
                .doesNotContain("NOT");

        record(THIRD, "+1557", 120);
        assertThat(verify().out())
                .contains("NOT fixed: records 5 to 6 of chain C", "The history is fixed up to 2024-03-04T10:02:00Z");
        assertThat(succeeds("verify")).contains("time stamps were NOT checked: give --timestamp-certificate");
    }

    @Test
    void aRecordThatIsNotFixedCannotMoveTheTimeForward() throws Exception {
        record(FIRST, "+1555", 0);
        succeeds("hold", "aaaa");
        stamp();
        record(SECOND, "+1556", 60);
        // As after an outage of the authority, the stamp is much later than the index.
        new Indexer(audit, database.dataSource(Role.OWNER), Clock.fixed(MARCH.plusSeconds(90), UTC)).indexAll();
        stamper.stampSome();
        record(THIRD, "+1557", 7200);
        assertThat(verify().out()).contains("The history is fixed up to 2024-03-04T10:01:30Z, and after");

        Files.delete(stamps());
        assertThat(verify().out())
                .contains("fixed only where it says so above: no time stamp of chain C precedes")
                .doesNotContain("fixed up to");
    }

    @Test
    void anIdleChainThatIsWhollyStampedHoldsNothingBack() throws Exception {
        record(FIRST, "+1555", 0);
        succeeds("hold", "aaaa");
        new Indexer(audit, database.dataSource(Role.OWNER), Clock.fixed(MARCH, UTC)).indexAll();
        record(SECOND, "+1556", 60);
        stamp();
        record(THIRD, "+1557", 120);

        assertThat(verify().out()).contains("The history is fixed up to 2024-03-04T10:02:00Z");
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 6})
    void stampedRecordsThatTheHostCallsLostAreNamedAndLowerTheTime(int through) throws Exception {
        List<Position> ends = new ArrayList<>();
        for (UUID call : List.of(FIRST, SECOND, THIRD)) {
            record(call, "+1555", 60 * ends.size());
            ends.add(chain.latestCheckpoint().position());
            Clock clock = Clock.fixed(MARCH.plusSeconds(60L * ends.size() - 1), UTC);
            new Indexer(audit, database.dataSource(Role.OWNER), clock).indexAll();
        }
        try (Connection owner = database.connect(Role.OWNER)) {
            Sql.run(owner, "GRANT DELETE ON trail.session TO CURRENT_USER");
            Sql.run(owner, "DELETE FROM trail.session WHERE seq > 2 AND seq <= ?", through);
        }
        Loss loss =
                Loss.sign(SigningKey.load(audit), true, chain.name(), ends.get(0), ends.get(through / 2 - 1), MARCH);
        Event event = new Event(
                MARCH,
                null,
                Event.LOSS_ACKNOWLEDGED,
                "oops",
                "root",
                null,
                loss.line().getBytes(US_ASCII));
        Chain.ofAdministration(audit, "one")
                .append(new JdbcTrailStore(database.dataSource(Role.OWNER)), List.of(event));
        stamp();
        String gone = "GONE: records 3 to " + through + " of chain C, ";
        String time = "The history is fixed up to 2024-03-04T10:00:59Z";

        assertThat(verify().out()).contains(gone + "although a time stamp of 2", time);

        Files.write(stamps(), Files.readAllLines(stamps()).subList(0, 1));
        assertThat(verify().out()).contains(gone + "of which no time stamp is left", time);
    }

    @Test
    void theSignersOwnCertificateWillDoButNotAStrangers() throws Exception {
        record(FIRST, "+1555", 0);
        stamp();

        assertThat(succeeds("verify", "--timestamp-certificate=" + authority.signerCertificate()))
                .contains("Fixed: records 1 to 2");
        try (OpensslAuthority stranger = new OpensslAuthority(folder)) {
            assertBroken(
                    run("verify", "--timestamp-certificate=" + stranger.rootCertificate()),
                    "is from CN=Stamps, whom no given certificate vouched for");
        }
        assertThat(run("verify", "--timestamp-certificate=pom.xml").err()).contains("pom.xml holds no X.509");
    }

    @Test
    void aHistoryThatTheHostSignedAnewIsCaught() throws Exception {
        byte[] emptyState = stateOfTheEmptyChain();
        record(FIRST, "+1555", 0);
        stamp();
        String genuine = Files.readString(stamps());

        rewind(emptyState);
        record(FIRST, "+1999", 0);
        indexer.indexAll();
        assertThat(verify().out()).as("with the stamps removed").contains("The history is NOT fixed");

        Files.writeString(stamps(), genuine);
        assertBroken(verify(), "was changed and signed anew: it does not match the time-stamped index");

        String forgedIndex = Files.readString(
                IndexLog.ofIndexes(audit.checkpoints(), chain.name()).file());
        Files.writeString(stamps(), genuine.substring(0, genuine.indexOf("eatf-index-1")) + forgedIndex);
        assertBroken(verify(), "of chain C was given for something else");
    }

    @Test
    void anEndOrAChainThatTheHostRemovedIsCaught() throws Exception {
        byte[] emptyState = stateOfTheEmptyChain();
        record(FIRST, "+1555", 0);
        record(SECOND, "+1556", 60);
        stamp();
        String genuine = Files.readString(stamps());

        rewind(emptyState);
        Files.writeString(stamps(), genuine);
        assertBroken(verify(), "chain C has indexes or time stamps, but its checkpoints were removed");

        record(FIRST, "+1555", 0);
        assertBroken(verify(), "record 3 of chain C is missing: the end was cut off and signed anew");
    }

    @Test
    void stampsThatWereTakenAwayOrCameLateShow() throws Exception {
        for (UUID call : List.of(FIRST, SECOND, THIRD)) {
            record(call, "+1555", 0);
            stamp();
        }
        Files.write(stamps(), Files.readAllLines(stamps()).subList(1, 2));

        assertThat(verify().out())
                .contains("Fixed: records 1 to 4 of chain C, by 1 time stamp of")
                .containsPattern("A record waited at most \\d+ days for its stamp; 2 have none of their own stretch")
                .contains("NOT fixed: records 5 to 6 of chain C");
    }

    @Test
    void aBundleCarriesItsStampsAlsoAfterAPurge() throws Exception {
        record(FIRST, "+1555", 0);
        record(SECOND, "+1556", 60);
        stamp();
        succeeds("hold", "aaaa");
        Path early = export("aaaa");
        assertThat(verify(early.toString()).out())
                .contains("Fixed: call " + FIRST + " among records 1 to 4 of chain C, by 1 time stamp")
                .containsPattern("NOT fixed: call " + FIRST + " among records .* of chain admin");
        assertThat(verify(export("--since=2024-03-04T10:01Z", "--until=2024-03-05")
                                .toString())
                        .out())
                .contains("whole: 2 records", "Fixed: records 1 to 4 of chain C");

        succeeds("purge", "--before=2024-04");
        stamp();
        assertThat(verify(export("aaaa").toString()).out())
                .contains("Fixed: call " + FIRST + " among records 1 to 4", "fixed up to its last record");
        assertThat(verify().out()).contains("NOT checked against time stamps: what a purge kept of records 1 to 4");
    }

    @Test
    void aChangedKeptProofBreaksTheTrailButNotTheExport() throws Exception {
        record(FIRST, "+1555", 0);
        stamp();
        succeeds("hold", "aaaa");
        succeeds("purge", "--before=2024-04");
        try (Connection owner = database.connect(Role.OWNER)) {
            Sql.run(owner, "UPDATE trail.kept_proof SET path = repeat('0', 64)");
        }
        String bundle = folder.resolve("call.jsonl").toString();

        assertBroken(verify(), "rows of trail.kept_proof for chain C");
        assertThat(run("export", "aaaa", "-o", bundle).err()).contains("Warning: the row of call " + FIRST);
        assertThat(verify(bundle).out()).contains("The bundle is whole", "NOT fixed: call " + FIRST);
    }

    @Test
    void aJumpInABundleLowersWhatIsFixed() throws Exception {
        record(FIRST, "+1555", 0);
        stamp();
        for (int second : List.of(60, 120)) {
            Event event = Event.of(MARCH.plusSeconds(second), FIRST, "test", "");
            chain.append(new JdbcTrailStore(database.dataSource(Role.APP)), List.of(event, event));
            stamp();
        }
        for (Path bundle : List.of(export("aaaa"), export("--since=2024-03", "--until=2024-04"))) {
            List<String> lines = new ArrayList<>(Files.readAllLines(bundle));
            lines.subList(5, 9).clear();
            Files.write(bundle, lines);
            assertBroken(verify(sealedAnew(bundle, line -> line)), "does not follow record 2");

            String stated = sealedAnew(bundle, line -> line.replaceFirst("\"(section|proof)\",", "$0\"skipped\":2,"));
            assertThat(verify(stated).out())
                    .containsPattern("NOT shown: .*records 3 to 4 of chain C")
                    .contains("The history is fixed up to 2024-03-04T10:00:00Z, and after that only");
            List<String> report = List.of(
                    "report", "call", "--bundle=" + stated, "--timestamp-certificate=" + authority.rootCertificate());
            assertThat(InProcess.eatf(audit.dataDir(), report).err())
                    .contains("NOT shown", "fixed up to 2024-03-04T10:00:00Z");
        }
    }

    @Test
    void theHostCannotPutAnotherBundleUnderAToken() throws Exception {
        byte[] emptyState = stateOfTheEmptyChain();
        record(FIRST, "+1555", 0);
        stamp();
        Path genuine = export("aaaa");
        String token = Files.readString(stamps()).split(" ")[1];
        rewind(emptyState);
        record(FIRST, "+1999", 0);
        indexer.indexAll();
        Path forged = export("aaaa");

        assertThat(verify(forged.toString()).out()).contains("The history is NOT fixed");
        assertBroken(
                verify(sealedAnew(
                        forged, line -> line.replace("\"index\":", "\"token\":\"" + token + "\",\"index\":"))),
                "was given for something else");
        String stretch = Files.readAllLines(genuine).get(1);
        assertBroken(
                verify(sealedAnew(forged, line -> line.contains("\"index\":") ? stretch : line)),
                "are not those in the index");
        assertBroken(
                verify(sealedAnew(genuine, line -> line.replace(token, token.substring(4)))), "is no RFC 3161 token");
    }

    @Test
    void opensslVerifiesATokenAsTheManualSays() throws Exception {
        record(FIRST, "+1555", 0);
        stamp();
        Files.copy(export("aaaa"), folder.resolve("call.jsonl"));
        Files.copy(authority.rootCertificate(), folder.resolve("authority.pem"));
        String script = Stream.of(Files.readString(Path.of("../docs/audit.md")).split("```(sh)?\n"))
                .filter(block -> block.contains("openssl ts -verify -"))
                .findFirst()
                .orElseThrow();

        assertThat(bash(script)).contains("Verification: OK");
        assertThat(bash("sed -i 's/eatf-index-1 node/eatf-index-1 mode/' call.jsonl\n" + script))
                .contains("Verification: FAILED");
    }

    @Test
    void aBadAnswerIsNamedAndNotKeptAndTheStamperCatchesUp() throws Exception {
        for (UUID call : List.of(FIRST, SECOND)) {
            record(call, "+1555", 0);
            indexer.indexAll();
        }
        AtomicReference<byte[]> earlier = new AtomicReference<>();

        assertFails("answered with HTTP status 503", (query, exchange) -> {
            earlier.set(authority.reply(query));
            exchange.sendResponseHeaders(503, -1);
        });
        assertFails("wrong nonce", (query, exchange) -> OpensslAuthority.send(earlier.get(), exchange));
        assertFails("not answer with an RFC 3161", (query, exchange) -> OpensslAuthority.send(query, exchange));
        assertFails("over 64 KiB", (query, exchange) -> OpensslAuthority.send(new byte[1 << 20], exchange));
        assertFails("refused with status 2", (query, exchange) -> {
            OpensslAuthority.send(authority.reply(new byte[] {1}), exchange);
        });
        assertFails("different message imprint", (query, exchange) -> {
            query[30] ^= 1;
            OpensslAuthority.send(authority.reply(query), exchange);
        });
        assertFails("sent a time stamp that is not valid", (query, exchange) -> {
            byte[] reply = authority.reply(query);
            reply[reply.length - 1] ^= 1;
            OpensslAuthority.send(reply, exchange);
        });

        authority.behaveWell();
        stamper.stampSome();
        stamper.stampSome();
        assertThat(Files.readAllLines(stamps())).hasSize(2);
        assertThat(verify().out()).contains("by 2 time stamps");
    }

    @Test
    void anAnswerThatNeverEndsIsGivenUp() throws Exception {
        record(FIRST, "+1555", 0);
        indexer.indexAll();
        stamper = new Stamper(audit, new Authority(authority.url(), Duration.ofSeconds(1)));
        CompletableFuture<Void> over = new CompletableFuture<>();
        try {
            assertFails("did not answer within 1 s", (query, exchange) -> {
                exchange.sendResponseHeaders(200, 1000);
                exchange.getResponseBody().flush();
                over.join();
            });
        } finally {
            over.complete(null);
        }
    }
}
