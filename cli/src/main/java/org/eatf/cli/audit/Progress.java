package org.eatf.cli.audit;

import java.io.PrintWriter;
import java.util.Locale;

/** Counts records on one line of standard error, if somebody is watching. */
final class Progress implements Runnable, AutoCloseable {

    private static final int STEP = 20_000;

    private final PrintWriter err;

    @SuppressWarnings("SystemConsoleNull")
    private final boolean watched = System.console() != null;

    private long records;

    Progress(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void run() {
        if (++records % STEP == 0 && watched) {
            err.printf(Locale.ROOT, "\rVerifying: %,d records", records).flush();
        }
    }

    @Override
    public void close() {
        if (records >= STEP && watched) {
            err.println();
            err.flush();
        }
    }
}
