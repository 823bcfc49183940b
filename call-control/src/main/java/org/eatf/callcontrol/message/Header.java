package org.eatf.callcontrol.message;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * One header as it was written.
 *
 * @param name the long name in lower case
 * @param line the whole header, folded lines included, without its final line end
 */
public record Header(String name, String line) implements Serializable {

    public static Header of(String name, String value) {
        return new Header(HeaderNames.of(name), value.isEmpty() ? name + ":" : name + ": " + value);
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
            String line = withoutLineEnd(text, start, end);
            if (!line.isEmpty()) {
                String name = line.substring(0, Math.max(0, line.indexOf(':'))).trim();
                headers.add(new Header(HeaderNames.of(name), line));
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

    static String withoutLineEnd(String text, int from, int to) {
        int end = to;
        while (end > from && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
            end--;
        }
        return text.substring(from, end);
    }

    /** The text after the colon, on one line and trimmed. */
    public String value() {
        int colon = line.indexOf(':');
        // Skipping the usual space spares trim() a second copy.
        String value = line.substring(line.startsWith(" ", colon + 1) ? colon + 2 : colon + 1)
                .trim();
        return value.indexOf('\n') < 0 && value.indexOf('\r') < 0
                ? value
                : value.replace("\r", "").replace("\n", "");
    }
}
