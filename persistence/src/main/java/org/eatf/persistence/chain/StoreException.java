package org.eatf.persistence.chain;

import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;

/** The database did not confirm what it was asked. The message holds nothing of any record. */
public final class StoreException extends Exception {

    private static final long serialVersionUID = 1;

    /** The SQLSTATE classes of bad data and of a violated constraint. */
    private static final Pattern REFUSAL = Pattern.compile("(22|23)...");

    private final String sqlState;
    private final boolean refusal;

    private StoreException(String message, String sqlState, boolean refusal) {
        super(message);
        this.sqlState = sqlState;
        this.refusal = refusal;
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
            return new StoreException(firstLine(telling), "", false);
        }
        SQLException cause = Objects.requireNonNullElse(sql.getNextException(), sql);
        String state = Objects.requireNonNullElse(cause.getSQLState(), "unknown");
        // Any other exceeded limit is the database's own, as when it has run out of transaction ids.
        boolean tooLongToIndex = state.equals("54000") && firstLine(cause).contains("index row ");
        return REFUSAL.matcher(state).matches() || tooLongToIndex
                ? new StoreException("SQLSTATE " + state, state, true)
                : new StoreException(firstLine(cause) + " (SQLSTATE " + state + ")", state, false);
    }

    /** Whether the fault lies in a record, so that sending it again cannot help. */
    public boolean isRefusal() {
        return refusal;
    }

    /** Whether the database has a record with that number already. */
    boolean isDuplicate() {
        return sqlState.equals("23505");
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
