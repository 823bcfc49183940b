package org.eatf.ear.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.eatf.ear.harness.Command;
import org.eatf.ear.harness.DatabaseTls;
import org.eatf.ear.harness.OwnServer;
import org.eatf.ear.harness.SelfSigned;
import org.eatf.ear.harness.Site;
import org.eatf.settings.Catalogue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command against a database that takes TLS only. The server meets one in every test of a database outage. */
class DatabaseTlsIT {
    @Test
    void connectsOnlyToTheDatabaseThatItsCertificateVouchesFor(@TempDir Path stranger) throws Exception {
        try (OwnServer server = OwnServer.withSeparateDatabase("database-tls")) {
            Site site = server.site();
            String url = site.settings().get(Catalogue.DB_URL);
            String bare = url.substring(0, url.indexOf('?'));

            assertThat(site.query("select ssl from pg_stat_ssl where pid = pg_backend_pid()"))
                    .singleElement()
                    .satisfies(row -> assertThat(row).containsEntry("ssl", true));
            assertThat(site.eatf("report", "calls", "--format", "csv").success())
                    .startsWith("call_id");

            assertRefused(site, bare + "?sslmode=disable", "no encryption");
            assertRefused(site, url.replace("127.0.0.1", "localhost"), "hostname localhost could not be verified");
            assertRefused(
                    site,
                    DatabaseTls.verifying(bare, SelfSigned.create(stranger).certificate()),
                    "SSL error");
        }
    }

    private static void assertRefused(Site site, String url, String cause) throws Exception {
        site.set("eatf.db.url", url);

        Command.Result result = site.eatf("report", "calls");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err().lines())
                .singleElement()
                .asString()
                .contains(cause)
                .doesNotContain(site.settings().get(Catalogue.DB_AUDITOR_PASSWORD));
    }
}
