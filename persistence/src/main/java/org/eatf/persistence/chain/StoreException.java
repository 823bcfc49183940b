package org.eatf.persistence.chain;

import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;

/** The database did not confirm what it was asked. The message holds nothing of any record. */
public final class StoreException extends Exception {

    private static final long serialVersionUID = 1;

    /** The SQLSTATE classes of bad data, a violated constraint and an exceeded limit. */
    private static final Pattern REFUSAL = Pattern.compile("(22|23|54)...");

    private final String sqlState;

    private StoreException(String message, String sqlState) {
        super(message);
        this.sqlState = sqlState;
    }

    /** Drops the chain of causes, whose messages may quote a statement with its values. */
    public static StoreException of(Throwable failure) {
        Throwable telling = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException || !(telling instanceof SQLException)) {
                telling = cause;
            }
        }
        if (!(telling instanceof SQLException sql)) {
            return new StoreException(firstLine(telling), "");
        }
        SQLException cause = Objects.requireNonNullElse(sql.getNextException(), sql);
        String state = Objects.requireNonNullElse(cause.getSQLState(), "unknown");
        return REFUSAL.matcher(state).matches()
                ? new StoreException("SQLSTATE " + state, state)
                : new StoreException(firstLine(cause) + " (SQLSTATE " + state + ")", state);
    }

    /** Whether the fault lies in a record, so that sending it again cannot help. */
    public boolean isRefusal() {
        return REFUSAL.matcher(sqlState).matches();
    }

    /** Whether a table, a function or a right is missing, which migrating may mend. */
    public boolean isSchemaFault() {
        return sqlState.startsWith("42") || sqlState.startsWith("3F");
    }

    private static String firstLine(Throwable failure) {
        String message = failure.getMessage();
        return message == null
                ? failure.toString()
                : message.lines().findFirst().orElse("");
    }
}
