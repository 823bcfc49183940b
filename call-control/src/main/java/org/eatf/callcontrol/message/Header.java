package org.eatf.callcontrol.message;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One header as it was written.
 *
 * @param name the long name in lower case
 * @param line the whole header, folded lines included, without its final line end
 */
public record Header(String name, String line) implements Serializable {

    private static final Map<String, String> COMPACT_NAMES = Map.ofEntries(
            Map.entry("a", "accept-contact"),
            Map.entry("c", "content-type"),
            Map.entry("e", "content-encoding"),
            Map.entry("f", "from"),
            Map.entry("i", "call-id"),
            Map.entry("k", "supported"),
            Map.entry("l", "content-length"),
            Map.entry("m", "contact"),
            Map.entry("t", "to"),
            Map.entry("v", "via"),
            Map.entry("x", "session-expires"));

    public static Header of(String name, String value) {
        return new Header(name.toLowerCase(Locale.ROOT), value.isEmpty() ? name + ":" : name + ": " + value);
    }

    /** The headers of a block of lines, which may end in CRLF or LF. */
    static List<Header> parseAll(String text, int from, int to) {
        List<Header> headers = new ArrayList<>();
        int start = from;
        while (start < to) {
            int end = start;
            do {
                int feed = text.indexOf('\n', end);
                end = feed < 0 || feed >= to ? to : feed + 1;
            } while (end < to && (text.charAt(end) == ' ' || text.charAt(end) == '\t'));
            String line = withoutLineEnd(text.substring(start, end));
            if (!line.isEmpty()) {
                String name =
                        line.substring(0, Math.max(0, line.indexOf(':'))).trim().toLowerCase(Locale.ROOT);
                headers.add(new Header(COMPACT_NAMES.getOrDefault(name, name), line));
            }
            start = end;
        }
        return headers;
    }

    /** Where the body starts: after the first empty line at or after {@code from}, which starts a line. */
    static int endOfBlock(String text, int from, int to) {
        int start = from;
        while (start < to) {
            int feed = text.indexOf('\n', start);
            if (feed < 0 || feed >= to) {
                break;
            }
            if (feed == start || (feed == start + 1 && text.charAt(start) == '\r')) {
                return feed + 1;
            }
            start = feed + 1;
        }
        return to;
    }

    static String withoutLineEnd(String line) {
        int end = line.length();
        while (end > 0 && (line.charAt(end - 1) == '\n' || line.charAt(end - 1) == '\r')) {
            end--;
        }
        return line.substring(0, end);
    }

    /** The text after the colon, on one line and trimmed. */
    public String value() {
        String value = line.substring(line.indexOf(':') + 1).trim();
        return value.indexOf('\n') < 0 && value.indexOf('\r') < 0
                ? value
                : value.replace("\r", "").replace("\n", "");
    }
}
