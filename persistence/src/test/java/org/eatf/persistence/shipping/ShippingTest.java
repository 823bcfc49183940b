package org.eatf.persistence.shipping;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestDatabase;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.chain.TrailStore;
import org.eatf.persistence.entry.BinaryWriter;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.entry.Transfer;
import org.eatf.persistence.journal.Journal;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.persistence.store.Sql;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.ds.PGSimpleDataSource;

/** From the spool to the database, with a fault at each joint. A crash is a start without a stop. */
class ShippingTest {

    @TempDir
    Path dataDir;

    private TestTrail trail;
    private long nanoTime;
    private Journal journal;
    private Spool spool;
    private Shipper shipper;
    private boolean diskFull;
    private boolean loseCommitReply;
    private Instant now = Calls.MARCH;

    @BeforeEach
    void firstStart() throws Exception {
        trail = new TestTrail(dataDir);
        start();
    }

    @AfterEach
    void theTrailVerifies() throws Exception {
        assertThat(trail.breaches()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBatchWhoseCommitIsInDoubtIsStoredOnce(boolean crash) throws Exception {
        addEvents("a", "b");
        loseCommitReply = true;
        assertThatThrownBy(this::shipAll).isInstanceOf(StoreException.class);
        assertThat(trail.breaches()).isEmpty();
        loseCommitReply = false;

        if (crash) {
            start();
        }
        addEvents("c");
        shipAll();

        assertThat(events()).containsExactly("a", "b", "c");
    }

    @Test
    void recordsWaitWhileTheDatabaseIsReadOnly() throws Exception {
        String setting = "ALTER DATABASE " + trail.database.name() + " SET default_transaction_read_only = ";
        TestDatabase.administer(setting + "on");
        addEvents("a");

        assertThatThrownBy(this::shipAll).hasMessageContaining("read-only");
        assertThat(shipper.backlog()).isEqualTo(2);
        assertThat(trail.breaches()).isEmpty();

        TestDatabase.administer(setting + "off");
        addEvents("b");
        shipAll();
        assertThat(events()).containsExactly("a", "b");
        assertThat(shipper.backlog()).isZero();
    }

    @Test
    void recordsWaitWhileTheDatabaseHangs() throws Exception {
        PGSimpleDataSource impatient = trail.database.as("writer");
        impatient.setSocketTimeout(1);
        Shipper hung = new Shipper(journal, Chain.ofNode(trail.folder, "one"), new JdbcTrailStore(impatient), clock());
        addEvents("a");
        try (Connection blocker = trail.database.as("postgres").getConnection()) {
            blocker.setAutoCommit(false);
            Sql.run(blocker, "LOCK TABLE trail.event");

            assertThatThrownBy(() -> hung.ship(true)).isInstanceOf(StoreException.class);
        }
        start();
        shipAll();

        assertThat(events()).containsExactly("a");
    }

    @Test
    void aRefusedRecordIsKeptAsBytesAndBlocksNothing() throws Exception {
        byte[] noise = new byte[9000];
        new Random(1).nextBytes(noise);
        Entry nul = Event.of(now, Calls.id(1), "test", "a\0b");
        Entry oversized = Transfer.requested(
                now, null, Calls.id(2), null, null, HexFormat.of().formatHex(noise));
        addEvents("a", "b");
        spool.add(nul);
        addEvents("c");
        spool.add(oversized);
        addEvents("d");

        shipAll();

        assertThat(events()).containsExactly("a", "b", "c", "d");
        assertThat(trail.database.rows(
                        "SELECT encode(data, 'hex') FROM trail.event WHERE kind = 'record_refused' ORDER BY seq"))
                .containsExactly(
                        HexFormat.of().formatHex(BinaryWriter.encode(nul)),
                        HexFormat.of().formatHex(BinaryWriter.encode(oversized)));
        assertThat(shipper.refused()).isEqualTo(2);
    }

    @Test
    void aBrieflyFullDiskLosesNothing() throws Exception {
        addEvents("a");
        diskFull = true;
        addEvents("b", "c");
        spool.tend();
        assertThat(spool.isFailing()).isTrue();

        diskFull = false;
        spool.tend();
        addEvents("d");
        shipAll();

        assertThat(spool.isFailing()).isFalse();
        assertThat(events()).containsExactly("a", "b", "c", "d");
        assertThat(trail.database.rows("TABLE report.gaps")).isEmpty();
    }

    @Test
    void whatAFullDiskLosesIsStatedAsAGap() throws Exception {
        diskFull = true;
        for (int i = 0; i < 10; i++) {
            spool.add(new Message(now, null, null, "in", "TCP", "", "", "", new byte[1_000_000]));
        }
        Calls.transferred(1, now).forEach(spool::add);
        diskFull = false;
        spool.tend();
        shipAll();

        assertThat(spool.lost()).isEqualTo(2);
        assertThat(trail.database.rows("SELECT detail FROM report.gaps"))
                .containsExactly("2 records were lost: the journal could not be written");
        assertThat(trail.database.rows("SELECT outcome FROM report.calls")).containsExactly("completed");
    }

    @Test
    void aGapIsStatedAfterCrashesOnAFullDisk() throws Exception {
        diskFull = true;
        addEvents("a", "b");
        spool.tend();
        now = now.plusSeconds(60);
        start();
        diskFull = false;
        now = now.plusSeconds(60);

        start();
        shipAll();

        assertThat(trail.database.rows("SELECT gap_from, gap_until, detail FROM report.gaps"))
                .singleElement()
                .asString()
                .startsWith("2024-03-04 10:00:00+00|2024-03-04 10:01:00+00|at least ");
    }

    @Test
    void damageToTheJournalIsStated() throws Exception {
        addEvents("first", "second", "third", "fourth");
        Path segment = trail.folder.journal().resolve("0000000000000000001.journal");
        String bytes = Files.readString(segment, ISO_8859_1).replace("second", "se##nd");
        Files.writeString(segment, bytes.substring(0, bytes.length() - 3), ISO_8859_1);

        start();
        shipAll();

        assertThat(events()).containsExactly("first", "third");
        assertThat(trail.database.rows("SELECT kind FROM report.events WHERE kind <> 'test' ORDER BY seq"))
                .containsExactly("service_started", "gap", "service_recovered", "journal_repaired");
    }

    @Test
    void outagesRunFromTheLastSignOfLife() throws Exception {
        now = Calls.MARCH.plusSeconds(60);
        start();
        spool.stop();
        now = Calls.MARCH.plusSeconds(120);
        start();
        spool.stop();
        shipAll();

        assertThat(trail.database.rows(
                        "SELECT down_from::time, down_until::time, cause FROM report.outages ORDER BY 1"))
                .containsExactly("10:00:00|10:01:00|crashed", "10:01:00|10:02:00|stopped", "10:02:00|null|stopped");
    }

    @Test
    void anInviteWaitsToLearnItsCallButNotForEver() throws Exception {
        addUntied("INVITE anchored", "a", Note.Step.BEGINS_WAIT);
        addUntied("SIP/2.0 100", "a", Note.Step.WAITS);
        addUntied("INVITE refused", "b", Note.Step.BEGINS_WAIT);
        addUntied("SIP/2.0 480", "b", Note.Step.ENDS_WAIT);
        addUntied("INVITE forgotten", "c", Note.Step.BEGINS_WAIT);
        shipAll();
        assertThat(messages()).isEmpty();

        spool.add(new Note.Tie(Calls.id(1), "target", "a"));
        shipAll();
        assertThat(messages())
                .containsExactly(
                        "INVITE anchored|target", "SIP/2.0 100|target", "INVITE refused|null", "SIP/2.0 480|null");

        now = now.plusSeconds(3600);
        start();
        shipAll();
        assertThat(messages()).as("a step of the time of day ends no wait").hasSize(4);

        nanoTime += Backlog.LONGEST_WAIT.toNanos();
        shipAll();
        assertThat(messages()).hasSize(5).endsWith("INVITE forgotten|null");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatTheDatabaseLosesIsStoredAgainAsItWasTheFirstTime(boolean restart) throws Exception {
        addEvents("a");
        shipAll();
        String backup = trail.database.backUp();
        addUntied("INVITE whose leg comes too late", "a", Note.Step.BEGINS_WAIT);
        shipAll();
        nanoTime += Backlog.LONGEST_WAIT.toNanos();
        shipAll();
        spool.add(new Note.Tie(Calls.id(1), "target", "a"));
        spool.add(Event.of(now, null, "test", "refused \0"));
        journal.append(new byte[] {99});
        now = now.plus(Duration.ofDays(40));
        addEvents("b", "damaged");
        spool.add(Event.of(Calls.MARCH, null, "test", "after a step back of the clock"));
        Path segment = trail.folder.journal().resolve("0000000000000000001.journal");
        Files.writeString(segment, Files.readString(segment, ISO_8859_1).replace("damaged", "da###ed"), ISO_8859_1);
        shipAll();
        String records = "SELECT seq, month, hash FROM trail.record ORDER BY seq";
        List<String> before = trail.database.rows(records);
        assertThat(trail.database.rows("SELECT kind FROM trail.event WHERE seq > 2 ORDER BY seq"))
                .containsExactly("record_refused", "record_refused", "test", "gap", "test");

        trail.database.restore(backup);
        addEvents("c");
        if (restart) {
            start();
        } else {
            assertThatThrownBy(this::shipAll).hasMessageContaining("does not end at record 8");
        }
        shipAll();

        assertThat(trail.database.rows(records)).startsWith(before.toArray(String[]::new));
        assertThat(events()).containsExactly("a", "b", "after a step back of the clock", "c");
        assertThat(messages()).containsExactly("INVITE whose leg comes too late|null");
    }

    @Test
    void aDatabaseOutOfTransactionIdsRefusesNoRecord() throws Exception {
        trail.database.run("""
                CREATE FUNCTION stop() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                    RAISE 'database is not accepting commands to avoid wraparound' USING ERRCODE = '54000';
                END $$;
                CREATE TRIGGER stop BEFORE INSERT ON trail.chain_end EXECUTE FUNCTION stop()""");
        addEvents("a");
        assertThatThrownBy(this::shipAll).hasMessageContaining("to avoid wraparound (SQLSTATE 54000)");

        trail.database.run("DROP FUNCTION stop CASCADE");
        shipAll();

        assertThat(trail.database.rows("SELECT kind FROM trail.event ORDER BY seq"))
                .containsExactly("service_started", "test");
        assertThat(shipper.refused()).isZero();
    }

    private void start() throws IOException {
        Chain chain = Chain.ofNode(trail.folder, "one");
        journal = new Journal(trail.folder.journal(), chain.offeredFrame(), FillingFile::new);
        spool = new Spool(trail.folder, journal, clock());
        shipper = new Shipper(journal, chain, new DoubtfulStore(), clock(), () -> nanoTime);
    }

    private Clock clock() {
        return Clock.fixed(now, ZoneOffset.UTC);
    }

    private void shipAll() throws Exception {
        for (int batch = 0; shipper.ship(true); batch++) {
            assertThat(batch).isLessThan(100);
        }
    }

    private void addEvents(String... details) {
        Stream.of(details).forEach(detail -> spool.add(Event.of(now, null, "test", detail)));
    }

    private void addUntied(String firstLine, String legKey, Note.Step step) {
        spool.add(new Note.Untied(
                new Message(now, null, null, "in", "UDP", "", "", firstLine, new byte[0]), legKey, step));
    }

    private List<String> events() throws SQLException {
        return trail.database.rows("SELECT detail FROM report.events WHERE kind = 'test' ORDER BY seq");
    }

    private List<String> messages() throws SQLException {
        return trail.database.rows("SELECT first_line, leg FROM report.messages ORDER BY seq");
    }

    /** Like a full disk, it takes the first part of a write. */
    private final class FillingFile extends RandomAccessFile {

        FillingFile(Path path) throws IOException {
            super(path.toFile(), "rw");
        }

        @Override
        public void write(byte[] bytes) throws IOException {
            write(bytes, 0, diskFull ? bytes.length / 2 : bytes.length);
            if (diskFull) {
                throw new IOException("No space left on device");
            }
        }
    }

    private final class DoubtfulStore implements TrailStore {

        @Override
        public Position end(String chain) throws StoreException {
            return trail.store.end(chain);
        }

        @Override
        public void append(List<Row> rows) throws StoreException {
            trail.store.append(rows);
            if (loseCommitReply) {
                throw StoreException.of(new SQLException("connection lost", "08006"));
            }
        }
    }
}
