package org.eatf.persistence.internal.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestDatabase;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.entry.Event;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexerTest {

    @TempDir
    Path dataDir;

    private TestTrail trail;
    private IndexLog log;

    @BeforeEach
    void openTrail() throws Exception {
        trail = new TestTrail(dataDir);
        log = IndexLog.ofIndexes(trail.folder.checkpoints(), trail.chain.name());
    }

    @Test
    void whatTheServerStoresIsIndexedWithoutTheDatabaseAndByMonth() throws Exception {
        Indexer indexer = new Indexer(trail.folder, TestDatabase.login("nobody", "nowhere"), Clock.systemUTC());
        trail.chain.onStored(indexer::stored);
        trail.recordCall(1, Calls.MARCH);
        trail.recordCall(2, Instant.parse("2024-03-31T23:59:58Z"));

        assertThat(indexer.indexAll()).isTrue();
        assertThat(indexer.indexAll()).isFalse();
        assertThat(stretches()).containsExactly("0-10", "10-16");
        assertThat(trail.breaches()).isEmpty();
    }

    @Test
    void whatACrashLeftOverIsIndexedFromTheDatabase() throws Exception {
        trail.recordCall(1, Calls.MARCH);
        indexer().indexAll();
        Files.writeString(log.file(), "eatf-index-1 node.one", StandardOpenOption.APPEND);
        trail.recordCall(2, Calls.MARCH);
        Indexer restarted = indexer();
        trail.chain.onStored(restarted::stored);
        trail.recordCall(3, Calls.MARCH);
        restarted.indexAll();

        assertThat(stretches()).containsExactly("0-8", "8-16", "16-24");
        assertThat(trail.breaches()).isEmpty();
    }

    @Test
    void recordsThatWereChangedInTheDatabaseGetNoIndex() throws Exception {
        trail.recordCall(1, Calls.MARCH);
        trail.database.run("UPDATE trail.message SET call_id = NULL WHERE seq = 1");
        indexer().indexAll();

        assertThat(stretches()).isEmpty();
    }

    @Test
    void indexingGoesOnBehindRecordsThatWereLost() throws Exception {
        trail.recordCall(1, Calls.MARCH);
        trail.recordCall(2, Calls.MARCH);
        trail.database.run("DELETE FROM trail.message WHERE seq = 7");
        indexer().indexAll();

        assertThat(stretches()).containsExactly("8-16");
    }

    @Test
    void anotherNodesChainIsLeftToThatNode() throws Exception {
        AuditFolder other = new AuditFolder(dataDir.resolve("other"));
        Chain chain = Chain.ofNode(other, "two");
        chain.append(trail.store, Calls.transferred(1, Calls.MARCH));
        String head = chain.name() + ".head";
        Files.copy(other.checkpoints().resolve(head), trail.folder.checkpoints().resolve(head));

        assertThat(indexer().indexAll()).isFalse();
    }

    @Test
    void aStretchHasBoundedCallsAndFewWaitInMemory() {
        OpenStretches open = new OpenStretches();
        List<Row> rows = new ArrayList<>();
        for (int seq = 1; seq <= 260_000; seq++) {
            Event event = Event.of(Calls.MARCH, Calls.id(seq), "anchored", "");
            rows.add(new Row("node.one", seq, LocalDate.EPOCH, "one", event, Hash.ZERO));
        }
        open.add(Position.START, rows);

        List<Long> ends = new ArrayList<>();
        for (OpenStretches.Gathered next = open.take(); next != null; next = open.take()) {
            ends.add(next.stretch().through().seq());
        }
        assertThat(ends).containsExactly(100_000L, 150_000L, 200_000L, 250_000L);
    }

    @Test
    void theEndOfALongFileIsFound() throws Exception {
        SigningKey key = SigningKey.load(trail.folder);
        for (int seq = 0; seq < 100; seq++) {
            Stretch stretch = Stretch.between("c", new Position(seq, Hash.ZERO), new Position(seq + 1, Hash.ZERO));
            log.append(new StampedIndex(Index.sign(key, stretch, Hash.ZERO, Calls.MARCH), null));
        }

        assertThat(log.last().orElseThrow().throughSeq()).isEqualTo(100);
        assertThat(log.latest(30, 1000)).hasSize(70).first().returns(31L, StampedIndex::throughSeq);
        assertThat(log.latest(0, 60)).hasSize(60).first().returns(41L, StampedIndex::throughSeq);
        assertThat(log.latest(100, 60)).isEmpty();
    }

    @Test
    void verifyFindsAnIndexThatWasChangedOrIsNotThatOfItsRecords() throws Exception {
        trail.recordCall(1, Calls.MARCH);
        indexer().indexAll();
        StampedIndex real = log.last().orElseThrow();

        Files.writeString(log.file(), real.line().replace(real.index().root().toString(), Hash.ZERO.toString()));
        assertThat(trail.breaches())
                .containsExactly("the index of records 1 to 8 of chain C is not signed by a given public key");

        Index wrong = Index.sign(SigningKey.load(trail.folder), Stretch.of(real), Hash.ZERO, Calls.MARCH);
        Files.writeString(log.file(), wrong.line());
        assertThat(trail.breaches()).singleElement().asString().contains("does not match the index of 2024-03-04");
    }

    @Test
    void aLaterFormatIsRefusedByName() throws Exception {
        trail.recordCall(1, Calls.MARCH);
        Files.writeString(log.file(), "eatf-index-2 whatever\n");

        assertThatThrownBy(trail::verify).hasMessageEndingWith(".index was written by a later release");
    }

    private Indexer indexer() {
        return new Indexer(trail.folder, trail.database.as("owner"), Clock.systemUTC());
    }

    private List<String> stretches() throws Exception {
        return log.latest(0, 100).stream()
                .map(index -> index.afterSeq() + "-" + index.throughSeq())
                .toList();
    }
}
