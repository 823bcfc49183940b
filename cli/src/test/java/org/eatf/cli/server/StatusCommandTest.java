package org.eatf.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class StatusCommandTest {
    @Test
    void showsTheBacklogAndEachAlarm() throws IOException {
        assertThat(status(true, """
                {"status":"UP","checks":[{"name":"eatf","status":"UP","data":{"alarm 102":"minor Two: b",
                "state":"serving","liveCalls":3,"backlogRecords":40,"backlogAgeSeconds":12,"alarm 101":"major One: a"}}]}
                """)).isEqualTo("""
                Health         ready, serving
                Live calls     3
                Audit backlog  40 records, the oldest from 12 s ago
                Alarms         2
                  101 major One: a
                  102 minor Two: b
                """);
    }

    @Test
    void tellsAFailedStartFromOneUnderWay() throws IOException {
        String checks = """
                {"checks":[{"name":"server-state","status":"%s"},{"name":"boot-errors","status":"DOWN"}]}""";

        assertThat(status(false, checks.formatted("UP"))).contains("not ready, failed to start");
        assertThat(status(false, checks.formatted("DOWN"))).contains("not ready, starting");
    }

    private static String status(boolean ready, String json) throws IOException {
        StringWriter out = new StringWriter();
        StatusCommand.print(Health.parse(ready, json.getBytes(UTF_8)), new PrintWriter(out));
        return out.toString();
    }
}
