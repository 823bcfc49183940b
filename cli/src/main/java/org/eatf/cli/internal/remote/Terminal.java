package org.eatf.cli.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.lang.ProcessBuilder.Redirect;
import org.jspecify.annotations.Nullable;

/** The JDK has no Console when the output is piped, as into jq, though someone may still be typing. */
final class Terminal {
    private Terminal() {}

    /** One line of standard input. If that is a terminal, it is asked for and not shown. */
    static @Nullable String readSecret(String prompt, PrintWriter err) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        if (!stty("-echo")) {
            return in.readLine();
        }
        Thread restore = new Thread(() -> stty("echo"));
        Runtime.getRuntime().addShutdownHook(restore);
        try {
            err.append(prompt).flush();
            return in.readLine();
        } finally {
            stty("echo");
            Runtime.getRuntime().removeShutdownHook(restore);
            err.println();
            err.flush();
        }
    }

    /** Fails unless standard input is a terminal. */
    private static boolean stty(String mode) {
        try {
            Process stty = new ProcessBuilder("stty", mode)
                    .redirectInput(Redirect.INHERIT)
                    .redirectError(Redirect.DISCARD)
                    .start();
            return stty.onExit().join().exitValue() == 0;
        } catch (IOException noStty) {
            return false;
        }
    }
}
