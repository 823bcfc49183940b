package org.eatf.persistence.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestCluster;
import org.eatf.persistence.TestDatabase;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.bundle.BundleVerifier;
import org.eatf.persistence.bundle.BundleWriter;
import org.eatf.persistence.bundle.Selection;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.verify.Snapshot;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The auditor has the first node's first public key, and no checkpoints. */
class RotationTest {

    @TempDir
    Path folder;

    @TempDir
    Path empty;

    private TestTrail one;
    private Path firstKey;
    private Path firstPrivateKey;

    @BeforeEach
    void oneNode() throws Exception {
        one = new TestTrail(folder.resolve("one"));
        one.recordCall(1, Calls.MARCH);
        firstKey = Files.copy(one.folder.publicKey(), folder.resolve("first.pub"));
        firstPrivateKey = Files.copy(one.folder.privateKey(), folder.resolve("first.key"));
    }

    @Test
    void theFirstKeyLeadsToAllThatFollowAlsoAfterAPurge() throws Exception {
        TestTrail two = node("two");
        two.recordCall(2, Calls.MARCH);
        TestCluster.meet(one, two);
        rotate(one);
        rotate(two);
        rotate(two);
        TestTrail three = node("three");
        TestCluster.meet(two, three);
        for (TestTrail node : List.of(one, two, three)) {
            node.recordCall(3, Calls.MARCH.plusSeconds(40 * 86_400));
        }
        three.purge(Calls.MARCH.plusSeconds(40 * 86_400));

        assertThat(auditorsBreaches()).isEmpty();
        assertThat(three.breaches()).isEmpty();
        try (Snapshot snapshot = TestCluster.audit(one.database, firstKey, empty)) {
            assertThat(snapshot.keys().history())
                    .map(line -> line.replaceAll("\\p{XDigit}{16}", "K").replaceAll("at \\S+Z", "at T"))
                    .containsExactlyInAnyOrder(
                            "Key K of node two joined at T, and node one vouched for it with key K.",
                            "Key K of node one replaced key K at T, and both signed that.",
                            "Key K of node two replaced key K at T, and both signed that.",
                            "Key K of node two replaced key K at T, and both signed that.",
                            "Key K of node three joined at T, and node two vouched for it with key K.");
        }
        assertThat(one.database.rows("SELECT DISTINCT actor FROM report.events WHERE kind = 'key_rotated'"))
                .containsExactly("carol");
    }

    @Test
    void aBundleCarriesTheStatementsThatLeadToItsKeys() throws Exception {
        TestTrail two = node("two");
        TestCluster.meet(one, two);
        rotate(two);
        two.recordCall(2, Calls.MARCH);
        Path bundle = folder.resolve("bundle");
        try (Snapshot snapshot = two.snapshot();
                OutputStream out = Files.newOutputStream(bundle)) {
            new BundleWriter(snapshot, Selection.ofCall(Calls.id(2)), out)
                    .write(SigningKey.load(two.folder), Calls.MARCH);
        }
        TrustedKeys first = TrustedKeys.read(List.of(firstKey));
        TrustedKeys stranger = TrustedKeys.read(List.of(node("stranger").folder.publicKey()));

        assertThat(BundleVerifier.verify(bundle, first).records()).isEqualTo(8);
        assertThat(BundleVerifier.keysOf(bundle, first).history()).hasSize(2);
        assertThatThrownBy(() -> BundleVerifier.verify(bundle, stranger)).hasMessageContaining("is not signed by");
    }

    @Test
    void aNodeStillKnowsWhatItsEarlierKeysSigned() throws Exception {
        TestTrail two = node("two");
        TestCluster.meet(one, two);
        rotate(one);
        rotate(one);
        String head = one.chain.latestCheckpoint().line();

        assertThat(new NodeKeys(one.folder).hasSigned(head)).isTrue();
        assertThat(new NodeKeys(two.folder).hasSigned(head)).isFalse();
    }

    @Test
    void aWriterChangesOverWhileItStores() throws Exception {
        ExecutorService server = Executors.newSingleThreadExecutor();
        Future<?> writing = server.submit(() -> {
            for (int call = 2; call < 30; call++) {
                one.recordCall(call, Calls.MARCH);
            }
            return null;
        });
        server.shutdown();

        for (int i = 0; i < 4; i++) {
            rotate(one);
            assertThat(auditorsBreaches()).isEmpty();
        }
        writing.get();
        one.recordCall(30, Calls.MARCH);

        assertThat(auditorsBreaches()).isEmpty();
        assertThat(one.breaches()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCrashLeavesTheRotationDoneOrUndone(boolean stated) throws Exception {
        new NodeKeys(one.folder).rotate("one", Calls.MARCH);
        Path next = Files.move(one.folder.privateKey(), one.folder.root().resolve("signing.key.next"));
        String successor = Files.readString(next);
        Files.copy(firstPrivateKey, one.folder.privateKey());
        Files.copy(firstKey, one.folder.publicKey(), StandardCopyOption.REPLACE_EXISTING);
        if (!stated) {
            Path statements = one.folder.checkpoints().resolve(StatementFile.NAME);
            Files.writeString(statements, Files.readString(statements).substring(0, 200));
        }

        one.recordCall(2, Calls.MARCH);
        TestCluster.keyRecords(one).recordMissing(statement -> true);

        assertThat(one.folder.privateKey()).hasContent(stated ? successor : Files.readString(firstPrivateKey));
        assertThat(next).doesNotExist();
        assertThat(auditorsBreaches()).isEmpty();
        rotate(one);
        assertThat(auditorsBreaches()).isEmpty();
    }

    @Test
    void withoutTheDatabaseNothingChanges() {
        KeyRecords records =
                new KeyRecords(TestDatabase.login("owner", "absent"), one.folder, "one", Clock.systemUTC());

        assertThatThrownBy(() -> records.rotate("carol")).isInstanceOf(SQLException.class);
        assertThat(one.folder.privateKey()).hasSameTextualContentAs(firstPrivateKey);
    }

    @Test
    void aRetiredKeyNeitherExtendsAChainNorBeginsOne() throws Exception {
        rotate(one);
        Files.copy(firstPrivateKey, one.folder.privateKey(), StandardCopyOption.REPLACE_EXISTING);
        one.recordCall(2, Calls.MARCH);
        TestTrail thief = thief();
        thief.recordCall(3, Calls.MARCH);

        assertThat(one.breaches())
                .satisfiesExactly(
                        breach -> assertThat(breach).matches("record \\d of chain C is covered by no.*"),
                        breach -> assertThat(breach).contains(thief.chain.name() + " has no checkpoints"));
        assertThat(auditorsBreaches()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRetiredKeyBringsInNoOther(boolean byRotation) throws Exception {
        rotate(one);
        TestTrail thief = thief();
        TestTrail forger = byRotation ? thief : node("forger");
        if (byRotation) {
            new NodeKeys(thief.folder).rotate("one", Calls.MARCH);
        } else {
            TestCluster.tell(forger.folder, "forger", thief.folder, "one");
            TestCluster.tell(thief.folder, "one", forger.folder, "forger");
        }
        TestCluster.keyRecords(forger).recordMissing(statement -> true);
        forger.recordCall(2, Calls.MARCH);

        assertThat(one.breaches()).anyMatch(breach -> breach.contains(forger.chain.name() + " has no checkpoints"));
        assertThat(auditorsBreaches()).isNotEmpty();
    }

    @Test
    void aSecondRotationOfOneKeyIsABreachAndTheNodeGoesOn() throws Exception {
        KeyStatement real = TestCluster.keyRecords(one).rotate("carol");
        TestTrail thief = thief();
        KeyStatement backdated = new NodeKeys(thief.folder).rotate("one", Calls.MARCH);
        new KeyRecords(one.database.as("owner"), thief.folder, "one", Clock.fixed(Calls.MARCH, ZoneOffset.UTC))
                .recordMissing(statement -> true);

        one.recordCall(2, Calls.MARCH);
        TestCluster.keyRecords(one).recordMissing(statement -> true);
        rotate(one);
        one.recordCall(3, Calls.MARCH);

        for (List<String> breaches : List.of(auditorsBreaches(), one.breaches())) {
            assertThat(breaches.get(0))
                    .startsWith("key " + real.voucher().key().id() + " was replaced more than once")
                    .contains(
                            real.subject().key().id(), backdated.subject().key().id());
        }
        assertThat(one.breaches()).noneMatch(breach -> breach.contains("chain C"));

        Path bundle = folder.resolve("bundle");
        try (Snapshot snapshot = one.snapshot();
                OutputStream out = Files.newOutputStream(bundle)) {
            new BundleWriter(snapshot, Selection.ofCall(Calls.id(3)), out)
                    .write(SigningKey.load(one.folder), Calls.MARCH);
        }
        TrustedKeys first = TrustedKeys.read(List.of(firstKey));
        assertThat(BundleVerifier.verify(bundle, first).records()).isEqualTo(8);
        assertThatThrownBy(() -> BundleVerifier.verify(bundle, first.with(List.of(backdated.line()))))
                .hasMessageContaining("was replaced more than once");
    }

    @Test
    void aDataDirectoryFromBeforeARotationDoesNotMakeItAgain() throws Exception {
        rotate(one);

        assertThatThrownBy(() -> rotate(thief())).hasMessageContaining("which was retired at");
        assertThat(auditorsBreaches()).isEmpty();
    }

    @Test
    void aNodeThatWasGivenItsRetiredKeyBackSaysSoAndRecovers() throws Exception {
        rotate(one);
        Path present = Files.move(one.folder.privateKey(), folder.resolve("present.key"));
        Files.copy(firstPrivateKey, one.folder.privateKey());
        Chain.ofNode(one.folder, "one").append(one.store, Calls.transferred(2, Calls.MARCH));
        assertThatThrownBy(() -> rotate(one)).hasMessageContaining("which was retired at");

        Files.move(present, one.folder.privateKey(), StandardCopyOption.REPLACE_EXISTING);
        Chain.ofNode(one.folder, "one").settle(one.store);

        assertThat(one.breaches()).isEmpty();
    }

    @Test
    void statementsOutliveTheDatabaseAndTheirAuthor() throws Exception {
        TestTrail two = node("two");
        rotate(one);
        TestCluster.meet(one, two);
        TestTrail survivor = new TestTrail(new TestDatabase(), two.folder.dataDir(), "two");

        TestCluster.keyRecords(survivor).recordMissing(statement -> true);
        survivor.recordCall(2, Calls.MARCH);

        try (Snapshot snapshot = TestCluster.audit(survivor.database, firstKey, empty)) {
            assertThat(TestCluster.verify(snapshot).breaches()).isEmpty();
            assertThat(snapshot.keys().history()).hasSize(2);
        }
    }

    @Test
    void aStatementOfALaterFormatIsRefusedByName() throws Exception {
        Path file = Files.writeString(one.folder.checkpoints().resolve(StatementFile.NAME), "eatf-key-2 joined\n");

        assertThatThrownBy(one::verify).hasMessage(file + " was written by a later release");
    }

    /** Has the first key from a backup, and may write to the database. */
    private TestTrail thief() throws Exception {
        AuditFolder stolen = new AuditFolder(folder.resolve("thief"));
        stolen.create();
        Files.copy(firstPrivateKey, stolen.privateKey());
        Files.copy(firstKey, stolen.publicKey());
        return node("thief");
    }

    private TestTrail node(String name) throws Exception {
        return new TestTrail(one.database, folder.resolve(name), name);
    }

    private static void rotate(TestTrail node) throws Exception {
        TestCluster.keyRecords(node).rotate("carol");
    }

    private List<String> auditorsBreaches() throws Exception {
        try (Snapshot snapshot = TestCluster.audit(one.database, firstKey, empty)) {
            return TestCluster.verify(snapshot).breaches();
        }
    }
}
