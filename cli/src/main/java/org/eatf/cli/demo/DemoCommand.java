package org.eatf.cli.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.database.Role;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.report.text.CallText;
import org.eatf.cli.server.OnSignal;
import org.eatf.cli.server.Ports;
import org.eatf.cli.server.Service;
import org.eatf.lab.Flow;
import org.eatf.lab.Lab;
import org.eatf.lab.LabSetup;
import org.eatf.lab.scenario.Scenario;
import org.eatf.lab.scenario.Verdict;
import org.eatf.settings.Catalogue;
import org.eatf.settings.FileTrees;
import org.eatf.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = {
            "Play an emergency call and its transfer on a throw-away server.",
            "Prints the recorded flow and the audit record. Uses free ports, and none of your settings or data."
        })
public final class DemoCommand implements Callable<Integer> {
    private static final Duration RECORD_LIMIT = Duration.ofSeconds(60);

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    @SuppressWarnings("try")
    public Integer call() throws IOException, InterruptedException, SQLException {
        Path dataDir = Files.createTempDirectory("eatf-demo-");
        Settings settings = Settings.load(Map.of(
                Catalogue.DATA_DIR.environmentName(),
                dataDir.toString(),
                Catalogue.NODE.environmentName(),
                "demo",
                Catalogue.SIP_LISTEN.environmentName(),
                "127.0.0.1:" + Ports.freeSipPort(),
                Catalogue.PORT_OFFSET.environmentName(),
                Integer.toString(Ports.freeOffset()),
                Catalogue.SOURCE_RELEASE_DELAY.environmentName(),
                "1s",
                Catalogue.WARM_UP.environmentName(),
                "0s",
                // A short life never pays back the optimising compiler.
                Catalogue.JAVA_OPTIONS.environmentName(),
                "-XX:TieredStopAtLevel=1"));
        Service service = new Service(settings, spec.commandLine().getErr());
        try (OnSignal stop = new OnSignal(ExitCode.SOFTWARE, () -> {
            service.close();
            FileTrees.delete(dataDir);
        })) {
            service.start();
            say("Calling 112 over LTE, and handing the call over to the MSC");
            Verdict verdict = play(settings);
            say("Reading the call back from PostgreSQL");
            try (Connection connection = service.database().connect(Role.AUDITOR)) {
                print(CallRecord.read(connection, awaitRecord(connection, verdict)));
            }
            say("Stopping. To keep a server running: eatf run");
        }
        return ExitCode.OK;
    }

    private Verdict play(Settings settings) throws IOException {
        InetSocketAddress eatf = settings.get(Catalogue.SIP_LISTEN).get(0);
        try (Lab lab = Lab.open(LabSetup.towards(eatf).releaseDelay(settings.get(Catalogue.SOURCE_RELEASE_DELAY)))) {
            Verdict verdict = Scenario.TRANSFER.play(lab);
            if (!verdict.passed()) {
                say(verdict.ladder());
                throw new CommandFailure("the call failed: " + verdict.reason());
            }
            return verdict;
        }
    }

    /** The trail reaches the database a moment after the wire. Repeats aside, it holds what the lab sent and saw. */
    private static UUID awaitRecord(Connection connection, Verdict verdict) throws SQLException, InterruptedException {
        String recorded = """
                select call_id from report.calls c
                where icid = ? and ended_at is not null
                  and (select count(distinct raw) from report.messages m where m.call_id = c.call_id) >= ?
                """;
        long deadline = System.nanoTime() + RECORD_LIMIT.toNanos();
        try (PreparedStatement query = connection.prepareStatement(recorded)) {
            query.setString(1, verdict.icid());
            query.setLong(
                    2,
                    verdict.flow().messages().stream()
                            .map(Flow.Message::text)
                            .distinct()
                            .count());
            while (System.nanoTime() - deadline < 0) {
                try (ResultSet rows = query.executeQuery()) {
                    if (rows.next()) {
                        return rows.getObject(1, UUID.class);
                    }
                }
                Thread.sleep(200);
            }
        }
        throw new CommandFailure("the call was not in the database after " + RECORD_LIMIT.toSeconds() + " s");
    }

    private void print(CallRecord call) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        out.println();
        CallText.print(call, ZoneId.systemDefault(), out);
        out.println();
        out.flush();
    }

    private void say(String line) {
        spec.commandLine().getErr().println(line);
        spec.commandLine().getErr().flush();
    }
}
