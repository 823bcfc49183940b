package org.eatf.cli.report;

import picocli.CommandLine.Command;

/** {@code eatf report}. */
@Command(
        name = "report",
        description = "Read calls, transfers and figures from the audit trail. Needs the database, not the server.",
        subcommands = {
            CallsCommand.class,
            TransfersCommand.class,
            SummaryCommand.class,
            KpiCommand.class,
            CallCommand.class
        })
public final class ReportCommand {}
