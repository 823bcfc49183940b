package org.eatf.callcontrol.message;

import org.jspecify.annotations.Nullable;

/**
 * Reads SIP messages from a byte stream, however it was cut into segments (RFC 3261 18.3). It parses each once, and looks
 * at each byte a fixed number of times. It is not thread-safe.
 */
public final class StreamFramer {

    /** Told what the stream held, in order. Each text is the bytes that were read. */
    public interface Sink {
        void message(SipMessage message, String text);

        /** Two line ends in a row between messages (RFC 5626 4.4.1). */
        void keepAlive();

        /** A run of lines that begin no message; they are skipped. */
        void junk(String firstLine);

        /** A message over the limit, or as much of its head as fits. The rest of it is skipped. */
        void tooLarge(SipMessage head, String text);

        /** The next message cannot be found any more, and all further input is ignored. */
        void lost();
    }

    private enum State {
        BETWEEN,
        HEAD,
        BODY,
        SKIPPING,
        LOST
    }

    /** About what the objects of one parsed header take, beside its text. */
    private static final int BYTES_PER_FIELD = 128;

    private final int limit;
    private final Sink sink;
    private StringBuilder pending = new StringBuilder();
    private State state = State.BETWEEN;
    /** That of the message whose body is being read. */
    private @Nullable Head head;

    private int lineStart;
    private int missing;
    private int blankLines;
    private int junkBytes;

    public StreamFramer(int limit, Sink sink) {
        this.limit = limit;
        this.sink = sink;
    }

    /** Takes the next segment, one char for each byte. */
    public void feed(String segment) {
        int at = 0;
        while (at < segment.length() && state != State.LOST) {
            if (state == State.BETWEEN && pending.isEmpty() && Head.isPadding(segment.charAt(at))) {
                skipPadding(segment.charAt(at++));
            } else {
                at = state == State.BETWEEN || state == State.HEAD ? readLine(segment, at) : readBody(segment, at);
            }
        }
    }

    /** Whether the stream has stopped in the middle of something. */
    public boolean isInsideMessage() {
        return state != State.BETWEEN || pending.length() > 1;
    }

    /** How many bytes of memory an unfinished message takes. */
    public int held() {
        return pending.capacity()
                + (head == null ? 0 : head.end() + head.layout().fields() * BYTES_PER_FIELD);
    }

    /** Frees that memory, and ignores all further input. */
    public void abandon() {
        reset();
        state = State.LOST;
    }

    private void skipPadding(char padding) {
        if (padding == '\n' && ++blankLines == 2) {
            blankLines = 0;
            sink.keepAlive();
        }
    }

    private int readLine(String segment, int at) {
        int feed = segment.indexOf('\n', at);
        int end = feed < 0 ? segment.length() : feed + 1;
        int room = limit - pending.length();
        if (end - at > room) {
            overflow(pending.append(segment, at, at + room).toString());
        } else {
            pending.append(segment, at, end);
            if (feed >= 0) {
                endLine();
            }
        }
        return end;
    }

    private void overflow(String start) {
        if (state == State.HEAD) {
            sink.tooLarge(SipMessage.read(start), start);
        } else if (junkBytes == 0) {
            sink.junk(start);
        }
        lose();
    }

    private void endLine() {
        if (state != State.HEAD) {
            endFirstLine();
            return;
        }
        int length = pending.length() - lineStart;
        boolean blank = length == 1 || (length == 2 && pending.charAt(lineStart) == '\r');
        lineStart = pending.length();
        if (blank) {
            endHead();
        }
    }

    private void endFirstLine() {
        blankLines = 0;
        if (StartLine.isSip(pending.toString())) {
            state = State.HEAD;
            lineStart = pending.length();
            junkBytes = 0;
            return;
        }
        if (junkBytes == 0) {
            sink.junk(pending.toString());
        }
        junkBytes += pending.length();
        pending.setLength(0);
        if (junkBytes > limit) {
            lose();
        }
    }

    private void endHead() {
        String text = pending.toString();
        Head parsed = Head.parse(text, true);
        int length = parsed.layout().declaredLength();
        if (length == Layout.BAD_LENGTH) {
            sink.message(new SipMessage(parsed, ""), text);
            lose();
        } else if (length <= 0) {
            reset();
            sink.message(new SipMessage(parsed, ""), text);
        } else if (length > limit - text.length()) {
            reset();
            state = State.SKIPPING;
            missing = length;
            sink.tooLarge(new SipMessage(parsed, ""), text);
        } else {
            state = State.BODY;
            head = parsed;
            missing = length;
        }
    }

    private int readBody(String segment, int at) {
        int taken = Math.min(missing, segment.length() - at);
        missing -= taken;
        Head wanted = head;
        if (wanted != null) {
            pending.append(segment, at, at + taken);
        }
        if (missing == 0) {
            String text = pending.toString();
            reset();
            if (wanted != null) {
                sink.message(new SipMessage(wanted, text.substring(wanted.end())), text);
            }
        }
        return at + taken;
    }

    private void reset() {
        state = State.BETWEEN;
        head = null;
        lineStart = 0;
        pending = new StringBuilder();
    }

    private void lose() {
        abandon();
        sink.lost();
    }
}
