package org.eatf.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import java.util.Objects;
import org.eatf.persistence.chain.StoreException;
import org.eatf.settings.SettingsException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into one line and an exit status. Only a bug gets a stack trace. */
final class ErrorLines implements CommandLine.IExecutionExceptionHandler, CommandLine.IParameterExceptionHandler {

    @Override
    public int handleParseException(ParameterException failure, String[] arguments) {
        CommandLine command = failure.getCommandLine();
        print(command, message(failure));
        if (failure.getMessage() != null && failure.getMessage().startsWith("Missing required subcommand")) {
            command.usage(command.getErr());
        } else if (!UnmatchedArgumentException.printSuggestions(failure, command.getErr())) {
            command.getErr().println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitCode.USAGE;
    }

    @Override
    public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) throws Exception {
        if (failure instanceof SettingsException) {
            print(command, message(failure));
            return ExitCode.USAGE;
        }
        if (failure instanceof CommandFailure) {
            print(command, message(failure));
        } else if (failure instanceof SQLException || failure instanceof StoreException) {
            print(command, "database: " + message(failure));
        } else if (failure instanceof IOException io) {
            print(command, describe(io));
        } else if (failure instanceof UncheckedIOException io) {
            print(command, describe(Objects.requireNonNull(io.getCause())));
        } else {
            throw failure;
        }
        return ExitCode.SOFTWARE;
    }

    /** The JDK gives these a path for a message, and no cause. */
    private static String describe(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return message(failure) + ": permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return message(failure) + ": no such file or directory";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return message(failure) + ": a file of that name is in the way";
        }
        return message(failure);
    }

    private static String message(Exception failure) {
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }

    private static void print(CommandLine command, String message) {
        command.getErr().println("eatf: " + message.strip().replaceAll("\\s*\\p{Cc}+\\s*", " "));
        command.getErr().flush();
    }
}
