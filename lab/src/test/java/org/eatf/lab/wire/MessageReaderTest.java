package org.eatf.lab.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MessageReaderTest {

    @Test
    void cutsByLengthAndSkipsKeepAlives() throws IOException {
        String first = "INFO sip:a SIP/2.0\r\nl: 6\r\n\r\n\u00ff\r\n\r\n\0";
        String second = "SIP/2.0 200 OK\r\nCONTENT-LENGTH : 0\r\n\r\n";

        assertThat(read("\r\n\r\n" + first + "\r\n" + second)).containsExactly(first, second);
    }

    @Test
    void takesTheLineEndsAndPaddingThatTheEatfTakes() throws IOException {
        String message = "SIP/2.0 200 OK\nl\r\n : 0000000002\r\r\n\nhi";

        assertThat(read("\0" + message)).containsExactly(message);
    }

    @Test
    void saysWhyAStreamCannotBeCut() {
        assertFault("SIP/2.0 200 OK\r\n\r\n", "without a Content-Length");
        assertFault("SIP/2.0 200 OK\r\nl: 0\r\nl: 1\r\n\r\n", "without a Content-Length");
        assertFault("SIP/2.0 200 OK\r\nl: 9\r\n\r\nshort", "inside a message");
        assertFault("SIP/2.0 200 OK\r\nl: 999999\r\n\r\n", "over 65535 bytes");
        assertFault("SIP/2.0 200 OK\r\n" + "x".repeat(70_000), "over 65535 bytes");
        assertFault("x".repeat(70_000), "not SIP");
    }

    @Test
    @SuppressWarnings("deprecation")
    void theReleasedFramerStillReadsALength() {
        assertThat(Framer.contentLength("SIP/2.0 200 OK\r\nl: 9\r\n\r\n")).isEqualTo(9);
        assertThat(Framer.contentLength("\r\nContent-Length: 7\r\n")).isEqualTo(7);
        assertThat(Framer.contentLength("SIP/2.0 200 OK\r\nl: x\r\n\r\n")).isEqualTo(-1);
    }

    private static void assertFault(String stream, String words) {
        assertThatIOException().isThrownBy(() -> read(stream)).withMessageContaining(words);
    }

    private static List<String> read(String stream) throws IOException {
        List<String> texts = new ArrayList<>();
        MessageReader.readAll(
                new ByteArrayInputStream(stream.getBytes(ISO_8859_1)), (message, text) -> texts.add(text));
        return texts;
    }
}
