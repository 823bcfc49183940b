package org.eatf.lab.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into SIP messages by their Content-Length (RFC 3261 18.3). */
public final class Framer {

    static final int LARGEST_MESSAGE = 65_535;

    private static final Pattern LENGTH =
            Pattern.compile("\r\n(?:content-length|l)[ \t]*:\\s*(\\d{1,9})[ \t]*\r\n", Pattern.CASE_INSENSITIVE);
    private static final int BLANK_LINE = 0x0d0a0d0a;

    private final InputStream in;

    Framer(InputStream in) {
        this.in = new BufferedInputStream(in);
    }

    /** What these header lines give as the length of the body; -1 if they do not say. */
    public static int contentLength(CharSequence head) {
        Matcher header = LENGTH.matcher(head);
        return header.find() ? Integer.parseInt(header.group(1)) : -1;
    }

    /** The next message, or null where the stream ends between two. */
    @Nullable
    String next() throws IOException {
        StringBuilder head = new StringBuilder();
        int lastFour = 0;
        while (lastFour != BLANK_LINE) {
            int next = in.read();
            if (next < 0 && head.isEmpty()) {
                return null;
            }
            if (next < 0) {
                throw new EOFException("it ended inside a message");
            }
            if (head.length() == LARGEST_MESSAGE) {
                throw new ProtocolException("it carried headers of over " + LARGEST_MESSAGE + " bytes");
            }
            if (!head.isEmpty() || (next != '\r' && next != '\n')) {
                head.append((char) next);
                lastFour = lastFour << 8 | next;
            }
        }
        return head + body(head);
    }

    private String body(CharSequence head) throws IOException {
        int length = contentLength(head);
        if (length < 0) {
            throw new ProtocolException("it carried a message without a Content-Length");
        }
        if (length > LARGEST_MESSAGE) {
            throw new ProtocolException("it announced a body of " + length + " bytes");
        }
        byte[] body = in.readNBytes(length);
        if (body.length < length) {
            throw new EOFException("it ended inside a message");
        }
        return new String(body, ISO_8859_1);
    }
}
