package org.eatf.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class BootOutputTest {
    private final StringWriter err = new StringWriter();
    private final BootOutput output = new BootOutput(new PrintWriter(err));

    @Test
    void aFailedStartIsToldByTheInnermostCauseOfItsFirstError() {
        """
        2026-01-01T00:00:00.000Z WARN  [org.example] Something minor
        2026-01-01T00:00:01.000Z ERROR [org.jboss.msc.service.fail] MSC000001: Failed to start service
        \tat org.example.Frame.run(Frame.java:1)
        Caused by: jakarta.ejb.EJBException: java.io.IOException: the journal is locked
        Caused by: java.io.IOException: the journal is locked
        2026-01-01T00:00:02.000Z ERROR [org.jboss.as] WFLYSRV0026: started (with errors)
        Caused by: java.lang.IllegalStateException: a consequence
        """.lines().forEach(output::add);

        assertThat(output.cause()).isEqualTo("the journal is locked");
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void soItIsWhenTheLogIsJson() {
        String record = "{\"timestamp\":\"2026-01-01T00:00:01.000Z\",\"mdc\":{\"level\":\"1\"},\"level\":\"%s\","
                + "\"loggerName\":\"org.example\",\"message\":\"%s\"%s}";
        output.add(record.formatted("WARN", "Something minor", ""));
        assertThat(output.cause()).isEqualTo("it ended without a word");

        output.add(
                record.formatted(
                        "ERROR",
                        "Failed to start",
                        ",\"stackTrace\":\"x.Y\\n\\tat z\\nCaused by: java.io.IOException: the \\\"journal\\\" is locked\\n\""));
        output.add(record.formatted("ERROR", "started (with errors)", ""));

        assertThat(output.cause()).isEqualTo("the \"journal\" is locked");
    }

    @Test
    void aRefusedConfigurationIsToldByItsDescription() {
        output.add("2026-01-01T00:00:01.000Z ERROR [org.jboss.as] WFLYCTL0013: Operation failed - address: ([");
        output.add("]) - Stage: (VERIFY) - failure description: the value is invalid");

        assertThat(output.cause()).isEqualTo("the value is invalid");
    }

    @Test
    void aJvmThatRefusesItsOptionsIsQuoted() {
        output.add("Picked up JAVA_TOOL_OPTIONS: -Xss1m");
        output.add("Unrecognized option: -Xbogus");
        output.add("Error: Could not create the Java Virtual Machine.");

        assertThat(output.cause()).isEqualTo("Unrecognized option: -Xbogus");
    }

    @Test
    void aJvmThatCannotInitializeIsQuotedByItsReason() {
        output.add("Error occurred during initialization of VM");
        output.add("Initial heap size set to a larger value than the maximum heap size");

        assertThat(output.cause()).isEqualTo("Initial heap size set to a larger value than the maximum heap size");
    }

    @Test
    void aWarningIsNotBlamed() {
        output.add("2026-01-01T00:00:00.000Z WARN  [org.example] Something minor");
        output.add("\tat org.example.Frame.run(Frame.java:1)");
        assertThat(output.cause()).isEqualTo("it ended without a word");

        output.add("Terminating due to java.lang.OutOfMemoryError: Metaspace");
        assertThat(output.cause()).isEqualTo("Terminating due to java.lang.OutOfMemoryError: Metaspace");
    }

    @Test
    void afterAGoodStartNothingIsLost() {
        output.add("early");
        output.bootSucceeded();
        output.add("late");

        assertThat(err.toString().lines()).containsExactly("early", "late");
    }
}
