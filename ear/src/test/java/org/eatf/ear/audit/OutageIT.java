package org.eatf.ear.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.eatf.cli.database.Role;
import org.eatf.ear.harness.OwnServer;
import org.eatf.ear.harness.Site;
import org.eatf.lab.Caller;
import org.eatf.lab.Flow;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.eatf.persistence.store.Sql;
import org.eatf.settings.FileTrees;
import org.junit.jupiter.api.Test;

/** The worst day of a node, in one test since each start is slow. */
class OutageIT {

    private static final int CALLERS = 4;
    private static final int MOST_CALLS = 5000;
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    private static final String WENT_BACK_IN_BOTH_CHAINS = "SELECT FROM report.events"
            + " WHERE kind = 'database_went_back' AND chain ~ '^(node|admin)' GROUP BY chain";
    private static final String WENT_BACK_ALARM =
            "eatf_alarm_active{alarm=\"database_went_back\",number=\"1008\",severity=\"minor\"}";
    private static final String LOSS_ALARM =
            "eatf_alarm_active{alarm=\"loss_unacknowledged\",number=\"1009\",severity=\"critical\"}";

    private final AtomicInteger devices = new AtomicInteger();
    private final List<LabCall> finished = new CopyOnWriteArrayList<>();
    private final List<LabCall> begun = new CopyOnWriteArrayList<>();
    private final List<RuntimeException> failures = new CopyOnWriteArrayList<>();

    @Test
    void everyCallIsRecordedOnceThroughAHungAndStoppedDatabaseAKilledServerAndAFailover() throws Exception {
        try (OwnServer server = OwnServer.withSeparateDatabase("audit-outage");
                Failover failover = new Failover(server)) {
            Site site = server.site();
            server.start();
            loadUntilKilled(server);

            server.start();
            try (Lab lab = Lab.open(LabSetup.towards(site.sip()))) {
                play(lab);
            }
            server.postgres().start();
            await().atMost(TIMEOUT).until(() -> isRecorded(site, finished.get(finished.size() - 1)));
            failOverWhileIdle(site, failover);

            for (LabCall call : begun) {
                assertRecordedOnce(site, call);
            }
            assertThat(site.query("SELECT * FROM report.gaps")).isEmpty();
            goBackWithoutCopies(site, failover);
            server.stop();

            assertThat(site.query("SELECT FROM report.messages GROUP BY at, direction, raw HAVING count(*) > 1"))
                    .isEmpty();
            assertThat(site.query("SELECT cause FROM report.outages ORDER BY down_from"))
                    .extracting(outage -> outage.get("cause"))
                    .containsExactly("crashed", "stopped");
            assertThat(site.eatf("audit", "verify").success())
                    .contains("The trail is whole", "the wrong way back")
                    .doesNotContain("Only that acknowledgement");
            assertThat(site.log())
                    .contains("Audit records wait in the journal")
                    .doesNotContain(begun.get(0).caller().imei());
        }
    }

    private void failOverWhileIdle(Site site, Failover failover) throws Exception {
        site.eatf(
                        "audit",
                        "hold",
                        site.query("SELECT call_id FROM report.calls")
                                .get(0)
                                .get("call_id")
                                .toString())
                .success();

        failover.promote();

        await().atMost(TIMEOUT)
                .ignoreExceptions()
                .until(() -> site.query(WENT_BACK_IN_BOTH_CHAINS).size() == 2);
        assertThat(site.query("SELECT FROM report.holds")).hasSize(1);
        await().atMost(TIMEOUT).until(() -> site.metric(WENT_BACK_ALARM) == 1);
        assertThat(site.metric(LOSS_ALARM)).isZero();
    }

    private void goBackWithoutCopies(Site site, Failover failover) throws Exception {
        FileTrees.delete(site.dataDir().resolve("audit/journal/chain.stored"));

        failover.revert();

        await().atMost(TIMEOUT).until(() -> site.metric(LOSS_ALARM) == 1);
        assertThat(site.query("SELECT FROM report.gaps WHERE gap_from IS NOT NULL"))
                .hasSize(1);
        site.eatf("audit", "acknowledge", "--reason", "the wrong way back").success();
        await().atMost(TIMEOUT).until(() -> site.metric(LOSS_ALARM) == 0);
    }

    private void loadUntilKilled(OwnServer server) throws Exception {
        Site site = server.site();
        ExecutorService callers = Executors.newFixedThreadPool(CALLERS);
        try (Lab lab = Lab.open(LabSetup.towards(site.sip()))) {
            try {
                for (int i = 0; i < CALLERS; i++) {
                    callers.execute(() -> keepCalling(lab));
                }
                awaitMoreCalls();
                await().atMost(TIMEOUT).until(() -> isRecorded(site, finished.get(0)));
                try (Connection blocker = site.database().connect(Role.OWNER)) {
                    blocker.setAutoCommit(false);
                    Sql.run(blocker, "GRANT UPDATE ON trail.message TO CURRENT_USER; LOCK TABLE trail.message");
                    await().atMost(TIMEOUT)
                            .until(() -> !site.query("SELECT FROM pg_locks WHERE NOT granted")
                                    .isEmpty());
                    awaitMoreCalls();
                    server.postgres().stop();
                }
                awaitMoreCalls();
                server.kill();
            } finally {
                callers.shutdownNow();
                assertThat(callers.awaitTermination(TIMEOUT.toSeconds(), TimeUnit.SECONDS))
                        .isTrue();
            }
        }
    }

    private void keepCalling(Lab lab) {
        try {
            while (devices.get() < MOST_CALLS) {
                play(lab);
                Thread.sleep(100);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            failures.add(e);
        }
    }

    private void play(Lab lab) {
        LabCall call = lab.call(Caller.numbered(devices.incrementAndGet()));
        begun.add(call);
        call.dial();
        call.ring();
        call.answer();
        call.transfer();
        call.hangUp();
        finished.add(call);
    }

    private void awaitMoreCalls() {
        int enough = finished.size() + 20;
        await().atMost(TIMEOUT).until(() -> finished.size() >= enough || !failures.isEmpty());
        assertThat(failures).isEmpty();
    }

    private static boolean isRecorded(Site site, LabCall call) throws SQLException {
        return !site.query("SELECT FROM report.calls WHERE icid = ? AND ended_at IS NOT NULL", call.icid())
                .isEmpty();
    }

    /** Of a call that the kill cut short, the trail must hold all that had left the server. */
    private void assertRecordedOnce(Site site, LabCall call) throws SQLException {
        List<Map<String, Object>> rows = site.query("SELECT * FROM report.calls WHERE icid = ?", call.icid());
        List<Flow.Message> sent = call.flow().messages().stream()
                .filter(message -> !message.towardsEatf())
                .toList();
        if (finished.contains(call)) {
            assertThat(rows)
                    .singleElement()
                    .satisfies(row ->
                            assertThat(row).containsEntry("transfers", 1L).containsEntry("outcome", "completed"));
            assertThat(texts(site.query(
                            "SELECT raw FROM report.messages WHERE call_id = ?",
                            rows.get(0).get("call_id"))))
                    .containsAll(sent.stream().map(Flow.Message::text).toList());
        } else {
            assertThat(rows).hasSizeLessThan(2);
            for (Flow.Message message : sent) {
                assertThat(site.query("SELECT FROM report.messages WHERE raw = ?", (Object)
                                message.text().getBytes(ISO_8859_1)))
                        .as(message.text())
                        .isNotEmpty();
            }
        }
    }

    private static List<String> texts(List<Map<String, Object>> messages) {
        return messages.stream()
                .map(row -> new String((byte[]) row.get("raw"), ISO_8859_1))
                .toList();
    }
}
