package org.eatf.cli.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.Role;
import org.eatf.cli.terminal.TerminalText;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.StorableText;
import org.eatf.persistence.internal.access.LookUps;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * The record of one report, export or search. It goes to the disk before anything is shown, and into the database at the end,
 * so that the command neither reads it nor keeps a purge waiting for it. What fails here fails no command.
 */
public final class LookUp implements AutoCloseable {

    private static final int LONGEST = 4000;

    private final String kind;
    private final CommandLine command;
    private final Database database;
    private final LookUps lookUps;
    private final FutureTask<String> actor;
    private boolean noted;
    private boolean waiting;

    /**
     * @param kind that of the event, and the word for it in a warning
     * @param reader the role that the command reads as
     */
    public LookUp(String kind, CommandLine command, Settings settings, Database database, Role reader) {
        this.kind = kind;
        this.command = command;
        this.database = database;
        AuditFolder folder = new AuditFolder(settings.dataDir());
        lookUps = new LookUps(
                folder,
                settings.node(),
                settings.get(Catalogue.AUDIT_JOURNAL_KEEP),
                database.dataSource(Role.APP),
                Clock.systemUTC());
        actor = new FutureTask<>(() -> prepare(folder, database, reader));
        // A fresh JVM takes a while over these, which it can spend while the command connects.
        Thread thread = new Thread(actor, "eatf-lookup");
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * Notes the command's arguments, unless it has done so.
     *
     * @param call the call that they name. It is not the record's call_id, which would make the record a part of that call
     */
    public void record(@Nullable UUID call) {
        if (noted) {
            return;
        }
        noted = true;
        String detail = (call == null ? "" : "call " + call + ": ") + asked();
        try {
            lookUps.add(Event.by(actor.get(), Instant.now(), null, kind, detail));
            waiting = true;
        } catch (ExecutionException e) {
            warn("is not recorded in the audit trail: " + cause(Objects.requireNonNull(e.getCause())));
        } catch (IOException e) {
            warn("is not recorded in the audit trail: " + cause(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            warn("is not recorded in the audit trail: it was interrupted");
        }
    }

    /** To be called once the command's own transaction is over. */
    @Override
    public void close() {
        try {
            if (waiting) {
                lookUps.storeAsCommand(database.embedded().isPresent());
            }
        } catch (IOException | StoreException | RuntimeException e) {
            warn("is not recorded in the audit trail yet: " + cause(e) + ". Its record waits in " + lookUps.folder());
        }
    }

    /** Makes sure of a key that signs, and returns the actor's name. */
    private static String prepare(AuditFolder folder, Database database, Role reader) throws IOException, SQLException {
        // Only for the embedded database is a key that is made here the one that will be trusted.
        if (database.embedded().isPresent()) {
            SigningKey.loadOrCreate(folder);
        } else if (!Files.isReadable(folder.privateKey())) {
            throw new IOException("there is no readable key " + folder.privateKey());
        }
        SigningKey.load(folder).sign("");
        return StorableText.of(Actor.name(database, reader));
    }

    private String asked() {
        String line = command.getCommandSpec().root().commandLine().getParseResult().originalArgs().stream()
                .map(word -> word.matches("[^\\s']+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        String text = TerminalText.safe(line);
        return text.length() <= LONGEST ? text : StorableText.of(text.substring(0, LONGEST)) + '…';
    }

    private void warn(String what) {
        command.getErr().println(TerminalText.safe("eatf: this " + kind + " " + what));
        command.getErr().flush();
    }

    private static String cause(Throwable failure) {
        String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        return failure instanceof AccessDeniedException ? message + ": permission denied" : message;
    }
}
