package org.eatf.cli.audit;

import picocli.CommandLine.Command;

/** {@code eatf audit}. */
@Command(
        name = "audit",
        description = "Verify, export, hold and purge the audit trail, acknowledge a loss, and rotate its key."
                + " Needs the database, not the server.",
        subcommands = {
            VerifyCommand.class,
            ExportCommand.class,
            HoldCommand.class,
            PurgeCommand.class,
            AcknowledgeCommand.class,
            RotateKeyCommand.class
        })
public final class AuditCommand {}
