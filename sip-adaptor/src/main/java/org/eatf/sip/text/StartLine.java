package org.eatf.sip.text;

import org.jspecify.annotations.Nullable;

/**
 * A request line or a status line.
 *
 * @param method empty for a response
 * @param status 0 for a request, and -1 for a response whose status is no status
 */
record StartLine(String method, String uri, int status, String version) {

    /** Null if the line is not even meant as SIP. */
    static @Nullable StartLine parse(String text) {
        String line = text.trim();
        int first = line.indexOf(' ');
        if (first < 0) {
            return null;
        }
        String word = line.substring(0, first);
        if (isVersion(word)) {
            String code = line.substring(first).trim().split(" ", 2)[0];
            int status = (int) Syntax.number(code, 699);
            return new StartLine("", "", status < 100 ? -1 : status, word);
        }
        int last = line.lastIndexOf(' ');
        String version = line.substring(last + 1);
        return Syntax.isToken(word) && isVersion(version)
                ? new StartLine(word, line.substring(first, last).trim(), 0, version)
                : null;
    }

    private static boolean isVersion(String word) {
        return word.regionMatches(true, 0, "SIP/", 0, 4);
    }
}
