package org.eatf.cli.report.internal;

import java.io.PrintWriter;
import java.util.List;
import org.eatf.cli.terminal.TerminalText;
import picocli.CommandLine.Model.CommandSpec;

/** What is said about a report, on standard error, so that its output stays as programs expect it. */
public final class Remarks {
    private Remarks() {}

    public static void print(CommandSpec command, List<String> remarks) {
        PrintWriter err = command.commandLine().getErr();
        remarks.forEach(remark -> err.println("eatf: " + TerminalText.safe(remark)));
        err.flush();
    }
}
