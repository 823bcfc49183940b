package org.eatf.ejb.log;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes out of a text what could name a caller. */
public final class PersonalData {
    private static final int FRAMES = 12;
    private static final int CAUSES = 4;

    /** A call id and a time stay. Any other run of seven digits, with or without dashes, could be a number or an IMEI. */
    private static final Pattern KEPT_OR_NUMBER = Pattern.compile(
            "(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z)|\\d(?:-?\\d){6,}+");

    private PersonalData() {}

    /** For text that may quote a peer: a host name, say, is the peer's to choose. The result is one line. */
    public static String removeFrom(String text) {
        return KEPT_OR_NUMBER
                .matcher(text.replaceAll("\\p{Cc}", " "))
                .replaceAll(match -> match.group(1) == null ? "(digits)" : Matcher.quoteReplacement(match.group()));
    }

    /** An exception's message may quote a SIP message, so only its class and its frames are given. */
    static String traceOf(Throwable fault) {
        StringBuilder trace = new StringBuilder();
        Throwable cause = fault;
        for (int depth = 0; cause != null && depth < CAUSES; depth++, cause = cause.getCause()) {
            trace.append(depth == 0 ? ": " : "\ncaused by ")
                    .append(cause.getClass().getName());
            StackTraceElement[] frames = cause.getStackTrace();
            for (int i = 0; i < Math.min(FRAMES, frames.length); i++) {
                trace.append("\n\tat ").append(frames[i]);
            }
        }
        return trace.toString();
    }
}
