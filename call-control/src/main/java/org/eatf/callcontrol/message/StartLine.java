package org.eatf.callcontrol.message;

/** The grammar of a request line and a status line (RFC 3261 7.1, 7.2). */
final class StartLine {

    private StartLine() {}

    /** Whether the line is meant as SIP, however wrong its parts are. */
    static boolean isSip(String text) {
        String line = text.trim();
        int space = line.indexOf(' ');
        return space > 0
                && (isStatusLine(line)
                        || (isVersionAt(line, line.lastIndexOf(' ') + 1)
                                && HeaderText.isToken(line.substring(0, space))));
    }

    static boolean isStatusLine(String text) {
        return isVersionAt(text.trim(), 0);
    }

    static String version(String text) {
        String line = text.trim();
        return isStatusLine(line)
                ? line.substring(0, Math.max(0, line.indexOf(' ')))
                : line.substring(line.lastIndexOf(' ') + 1);
    }

    /** Whether it has a status from 100 to 699, or a Request-URI with a scheme and without white space. */
    static boolean isWellFormed(String text) {
        String line = text.trim();
        int space = line.indexOf(' ');
        if (space < 0 || text.charAt(0) <= ' ') {
            return false;
        }
        if (isStatusLine(line)) {
            return HeaderText.number(line.substring(space).trim().split(" ", 2)[0], 699) >= 100;
        }
        String uri = line.substring(space, line.lastIndexOf(' ')).trim();
        return uri.indexOf(':') > 0 && HeaderText.word(uri, 0).equals(uri);
    }

    private static boolean isVersionAt(String line, int at) {
        return line.regionMatches(true, at, "SIP/", 0, 4);
    }
}
