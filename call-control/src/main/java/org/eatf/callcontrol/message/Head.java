package org.eatf.callcontrol.message;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one parser of SIP messages: what it has read of a start line and the header fields after it. Lines may end in CRLF or
 * LF, and may be folded.
 *
 * @param headers all but Content-Length
 * @param end where the body starts in the text
 */
@SuppressWarnings("ArrayRecordComponent") // It is neither compared nor given out.
record Head(String startLine, Header[] headers, Layout layout, int end) {

    private static final String CRLF = "\r\n";

    /** What peers put between messages, or send alone to keep a flow open. */
    static boolean isPadding(char c) {
        return c == '\r' || c == '\n' || c == 0;
    }

    /** @param fromPeer whether to read no headers after a line that is not SIP, nor a last one that may be cut short */
    static Head parse(String text, boolean fromPeer) {
        int start = afterPadding(text);
        int feed = text.indexOf('\n', start);
        int at = feed < 0 ? text.length() : feed + 1;
        String startLine = Header.withoutLineEnd(text, start, at);
        int taken = start + startLine.length();
        if (fromPeer && !StartLine.isSip(startLine)) {
            at = text.length();
        }
        List<Header> headers = new ArrayList<>(24);
        List<String> separators = new ArrayList<>(24);
        int fields = 0;
        String length = null;
        while (at < text.length() && !isEmptyLine(text, at)) {
            int end = Header.endOfField(text, at, text.length());
            Header header = fromPeer && text.charAt(end - 1) != '\n' ? null : Header.parse(text, at, end);
            if (header != null && header.name().equals("content-length")) {
                String value = header.rawValue().trim();
                // Two that differ are as bad as an empty one.
                length = length == null || length.equals(value) ? value : "";
            } else if (header != null) {
                separators.add(separator(text, taken, at));
                headers.add(header);
                taken = at + header.line().length();
            }
            fields++;
            at = end;
        }
        boolean complete = at < text.length();
        int end = complete ? text.indexOf('\n', at) + 1 : at;
        separators.add(text.substring(taken, end));
        Layout layout = new Layout(separators.toArray(new String[0]), fields, declaredLength(length), complete);
        return new Head(startLine, headers.toArray(new Header[0]), layout, end);
    }

    private static int afterPadding(String text) {
        int start = 0;
        while (start < text.length() && isPadding(text.charAt(start))) {
            start++;
        }
        return start;
    }

    private static boolean isEmptyLine(String text, int at) {
        return text.charAt(at) == '\n' || text.startsWith(CRLF, at);
    }

    private static int declaredLength(@Nullable String value) {
        if (value == null) {
            return Layout.NO_LENGTH;
        }
        long length = HeaderText.number(value, Integer.MAX_VALUE);
        return length < 0 ? Layout.BAD_LENGTH : (int) length;
    }

    private static String separator(String text, int from, int to) {
        return to - from == CRLF.length() && text.startsWith(CRLF, from) ? CRLF : text.substring(from, to);
    }
}
