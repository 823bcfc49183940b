package org.eatf.sip.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the known header fields lie in a message's text. Lines may end in CRLF or LF, and may be folded. */
final class Head {
    static final int NO_LENGTH = -1;
    static final int BAD_LENGTH = -2;

    /** One field with its continuation lines; {@code end} is before the last line end. */
    record Line(Field field, int start, int valueStart, int end) {}

    private final String text;
    private final List<Line> lines = new ArrayList<>();
    private final int bodyStart;
    private int fields;

    Head(String text) {
        this.text = text;
        int start = text.indexOf('\n') + 1;
        int body = -1;
        while (start > 0 && body < 0) {
            int feed = text.indexOf('\n', start);
            if (feed == start || (feed == start + 1 && text.charAt(start) == '\r')) {
                body = feed + 1;
            } else {
                feed = lastFeedOfField(feed);
                note(start, feed);
                fields++;
                start = feed + 1;
            }
        }
        bodyStart = body;
    }

    private int lastFeedOfField(int firstFeed) {
        int feed = firstFeed;
        while (feed >= 0 && (text.startsWith(" ", feed + 1) || text.startsWith("\t", feed + 1))) {
            feed = text.indexOf('\n', feed + 1);
        }
        return feed;
    }

    private void note(int start, int feed) {
        int colon = start;
        while (colon < feed && text.charAt(colon) != ':') {
            colon++;
        }
        int nameStart = start;
        int nameEnd = colon;
        while (nameStart < nameEnd && text.charAt(nameStart) <= ' ') {
            nameStart++;
        }
        while (nameEnd > nameStart && text.charAt(nameEnd - 1) <= ' ') {
            nameEnd--;
        }
        Field field = colon < feed ? Field.named(text, nameStart, nameEnd) : null;
        if (field != null) {
            lines.add(new Line(field, start, colon + 1, text.charAt(feed - 1) == '\r' ? feed - 1 : feed));
        }
    }

    /** Where the body begins, or -1 if no blank line ends the head. */
    int bodyStart() {
        return bodyStart;
    }

    /** How many header fields there are, known or not. */
    int fields() {
        return fields;
    }

    List<Line> lines() {
        return lines;
    }

    @Nullable
    Line first(Field field) {
        for (Line line : lines) {
            if (line.field() == field) {
                return line;
            }
        }
        return null;
    }

    /** The trimmed value of a field that may stand once: empty if it is absent, null if its lines disagree. */
    @Nullable
    String only(Field field) {
        String found = null;
        for (Line line : lines) {
            if (line.field() == field) {
                String value = value(line).trim();
                if (found != null && !found.equals(value)) {
                    return null;
                }
                found = value;
            }
        }
        return found == null ? "" : found;
    }

    String value(Line line) {
        return text.substring(line.valueStart(), line.end());
    }

    /** The first of a line's comma-separated values, untrimmed. */
    String firstValue(Line line) {
        return Syntax.split(value(line), ',').get(0);
    }

    /** The declared length of the body, {@link #NO_LENGTH} or {@link #BAD_LENGTH}. */
    int contentLength() {
        if (first(Field.CONTENT_LENGTH) == null) {
            return NO_LENGTH;
        }
        String value = only(Field.CONTENT_LENGTH);
        long length = value == null ? -1 : Syntax.number(value, Integer.MAX_VALUE);
        return length < 0 ? BAD_LENGTH : (int) length;
    }
}
