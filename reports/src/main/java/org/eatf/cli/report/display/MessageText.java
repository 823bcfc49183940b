package org.eatf.cli.report.display;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.eatf.cli.report.query.Row;

/** A row of {@code report.messages}, for reading. */
public final class MessageText {
    private static final int LONGEST_ESCAPE = "\\xff".length();

    private MessageText() {}

    /** Such as {@code UDP 192.0.2.1:5060 to 192.0.2.2:5060, source leg, 812 bytes}. */
    public static String envelope(Row message) {
        boolean received = message.text("direction").equals("in");
        return "%s %s to %s, %s leg, %s bytes"
                .formatted(
                        message.text("transport").toUpperCase(Locale.ROOT),
                        message.text(received ? "peer" : "local"),
                        message.text(received ? "local" : "peer"),
                        message.text("leg"),
                        message.bytes("raw").length);
    }

    /** The message as UTF-8, in which any other byte reads like {@code \xe9}. */
    public static List<String> lines(Row message) {
        ByteBuffer bytes = ByteBuffer.wrap(message.bytes("raw"));
        CharBuffer text = CharBuffer.allocate(bytes.remaining() * LONGEST_ESCAPE);
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        while (decoder.decode(bytes, text, true).isError()) {
            text.put("\\x").put(HexFormat.of().toHexDigits(bytes.get()));
        }
        return List.of(text.flip().toString().replace("\t", "    ").split("\r?\n"));
    }
}
