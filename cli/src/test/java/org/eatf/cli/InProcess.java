package org.eatf.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;

/** Runs the command in the tests' own JVM. */
public final class InProcess {
    private InProcess() {}

    public static Result eatf(Path dataDir, List<String> arguments) {
        return eatf(dataDir, arguments, new StringWriter());
    }

    /** For a test that watches the output while it is written. */
    public static Result eatf(Path dataDir, List<String> arguments, StringWriter out) {
        String[] line = arguments.toArray(String[]::new);
        StringWriter err = new StringWriter();
        System.setProperty("eatf.data-dir", dataDir.toString());
        try {
            int status = Eatf.commandLine(line)
                    .setOut(new PrintWriter(out))
                    .setErr(new PrintWriter(err))
                    .execute(line);
            return new Result(status, out.toString(), err.toString());
        } finally {
            System.clearProperty("eatf.data-dir");
        }
    }
}
