package org.eatf.cli.audit;

import java.io.IOException;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.time.Clock;
import java.util.concurrent.Callable;
import org.eatf.persistence.internal.keys.KeyRecords;
import org.eatf.persistence.internal.keys.KeyStatement;
import org.eatf.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code eatf audit rotate-key}. */
@Command(
        name = "rotate-key",
        description =
                "Replace this node's signing key, and sign the change into the trail with the old key and the new.")
final class RotateKeyCommand implements Callable<Integer> {

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, SQLException {
        Settings settings = Settings.load();
        try (Trail trail = new Trail(settings)) {
            KeyStatement rotation = new KeyRecords(trail.owner(), trail.folder(), settings.node(), Clock.systemUTC())
                    .rotate(trail.actor());
            PrintWriter out = spec.commandLine().getOut();
            out.println(rotation.describe() + ".");
            out.println("Destroy every backup of the old key. Auditors go on with the public keys that they have.");
            out.flush();
        }
        return ExitCode.OK;
    }
}
