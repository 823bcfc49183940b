package org.eatf.persistence.verify;

import org.eatf.persistence.chain.Row;
import org.eatf.persistence.entry.Entry;

/** The trail is not what was recorded. The message names the first place where that shows. */
public final class Breach extends Exception {

    private static final long serialVersionUID = 1;

    public Breach(String message) {
        super(message);
    }

    public static Breach of(String chain, long seq, String fault) {
        return new Breach("record " + seq + " of chain " + chain + " " + fault);
    }

    public static Breach of(String chain, long first, long last, String fault) {
        return of(chain, first, (first < last ? "or one of those up to " + last + " " : "") + fault);
    }

    public static Breach of(Row row, String fault) {
        Entry entry = row.entry();
        String call = entry.callId() == null ? "" : ", call " + entry.callId();
        return of(row.chain(), row.seq(), "(" + entry.type().table() + call + ", " + entry.at() + ") " + fault);
    }
}
