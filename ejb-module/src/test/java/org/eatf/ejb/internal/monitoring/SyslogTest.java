package org.eatf.ejb.internal.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.logging.Logger;
import org.eatf.ejb.log.LogGuard;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SyslogTest {
    private static final String HEADER = "1 \\d{4}-\\S+ eatf-1 eatf \\S+ org.eatf.syslog-test - \uFEFF";

    @TempDir
    Path dataDir;

    @Test
    void aLineHasItsPriorityItsNodeAndNoCaller() throws IOException {
        assertThat(sent("text", "daemon"))
                .matches("<28>" + HEADER + "\\[org.eatf.syslog-test] \"from\" \\+\\(digits\\)");
    }

    @Test
    void itsMessageMayBeJson() throws IOException {
        assertThat(sent("json", "local3"))
                .matches("<156>" + HEADER + "\\{\"timestamp\":.*}")
                .contains("\"message\":\"\\\"from\\\" +(digits)\"")
                .doesNotContain("1710000199");
    }

    private String sent(String format, String facility) throws IOException {
        try (Inbox server = new Inbox()) {
            Settings settings = Settings.load(Map.of(
                    "EATF_DATA_DIR",
                    dataDir.toString(),
                    "EATF_NODE",
                    "eatf-1",
                    "EATF_LOG_SYSLOG",
                    "localhost:" + server.address().getPort(),
                    "EATF_LOG_FORMAT",
                    format,
                    "EATF_LOG_SYSLOG_FACILITY",
                    facility));
            Monitoring monitoring = new Monitoring(settings, new SimpleMeterRegistry());
            LogGuard guard = LogGuard.ofEatf();
            guard.install();
            Logger.getLogger("org.eatf.syslog-test").warning("\"from\" +491710000199");
            guard.close();
            monitoring.close();

            String line = server.nextText();
            while (!line.contains("syslog-test")) {
                line = server.nextText();
            }
            return line;
        }
    }
}
