package org.eatf.ear.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import org.eatf.cli.tools.OpensslAuthority;
import org.eatf.ear.harness.OwnServer;
import org.eatf.ear.harness.Site;
import org.eatf.ear.logins.WithoutTls;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real server and {@code openssl ts}. It has a server of its own, since a stop is what stamps a call at once. */
class TimeStampsIT {
    private static final Caller CALLER = Caller.withImei("35209900505300");

    @Test
    void aFailingAuthorityIsAnAlarmAndNoCallsBusiness(@TempDir Path folder) throws Exception {
        try (OpensslAuthority authority = new OpensslAuthority(folder);
                OwnServer server = OwnServer.named("time-stamps")) {
            Site site = server.site();
            site.set("eatf.audit.timestamp-url", authority.url().toString());
            site.database();
            authority.behave((query, exchange) -> exchange.sendResponseHeaders(503, -1));
            WithoutTls.prepare(site);
            server.start();
            WithoutTls.checkThatBothHashesLogInAndNoPasswordIsAskedFor(site);

            await().atMost(Duration.ofMinutes(2)).until(() -> alarms(site).contains("alarm 1012"));
            assertThat(alarms(site)).contains("answered with HTTP status 503");
            try (Lab lab = Lab.open(LabSetup.towards(site.sip()).timeout(Duration.ofSeconds(20)))) {
                LabCall call = lab.place(CALLER);
                call.transfer();
                call.hangUp();
            }
            authority.behaveWell();
            await().atMost(Duration.ofMinutes(2)).until(() -> !alarms(site).contains("alarm 1012"));
            server.stop();

            String certificate = "--timestamp-certificate=" + authority.rootCertificate();
            String bundle = folder.resolve("call.jsonl").toString();
            assertThat(site.eatf("audit", "verify", certificate).success()).contains("Fixed: records 1 to ");
            site.eatf("audit", "export", "--imei", CALLER.imei(), "-o", bundle).success();
            assertThat(site.eatf("report", "call", "--bundle", bundle, certificate))
                    .satisfies(shown -> {
                        assertThat(shown.success()).contains(CALLER.imei(), "completed");
                        assertThat(shown.err()).contains("was verified", "The history is fixed up to its last record");
                    });
        }
    }

    private static String alarms(Site site) throws Exception {
        return site.get("/health/ready").body();
    }
}
