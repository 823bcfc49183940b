package org.eatf.callcontrol.message;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
            int end = endOfField(text, start, to);
            Header header = parse(text, start, end);
            if (header != null) {
                headers.add(header);
            }
            start = end;
        }
        return headers;
    }

    /** Where the line after a field and its folded lines starts. */
    static int endOfField(String text, int from, int to) {
        int end = from;
        do {
            int feed = text.indexOf('\n', end);
            end = feed < 0 || feed >= to ? to : feed + 1;
        } while (end < to && (text.charAt(end) == ' ' || text.charAt(end) == '\t'));
        return end;
    }

    /** Null if there is nothing but line ends. */
    static @Nullable Header parse(String text, int from, int to) {
        String line = withoutLineEnd(text, from, to);
        String name = line.substring(0, Math.max(0, line.indexOf(':'))).trim();
        return line.isEmpty() ? null : new Header(HeaderNames.of(name), line);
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

    /** The text after the colon as it was written. */
    public String rawValue() {
        return line.substring(line.indexOf(':') + 1);
    }

    /** This header, with its name as it was written, and that text after the colon. */
    public Header withRawValue(String text) {
        return new Header(name, line.substring(0, line.indexOf(':') + 1) + text);
    }
}
