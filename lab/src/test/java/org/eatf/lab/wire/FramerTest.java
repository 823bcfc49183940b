package org.eatf.lab.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class FramerTest {

    private static Framer framer(String stream) {
        return new Framer(new ByteArrayInputStream(stream.getBytes(ISO_8859_1)));
    }

    @Test
    void cutsByLengthAndSkipsKeepAlives() throws IOException {
        String first = "INFO sip:a SIP/2.0\r\nl: 6\r\n\r\n\u00ff\r\n\r\n\0";
        String second = "SIP/2.0 200 OK\r\nCONTENT-LENGTH : 0\r\n\r\n";
        Framer framer = framer("\r\n\r\n" + first + "\r\n" + second);

        assertThat(framer.next()).isEqualTo(first);
        assertThat(framer.next()).isEqualTo(second);
        assertThat(framer.next()).isNull();
    }

    @Test
    void saysWhyAStreamCannotBeCut() {
        assertThatIOException()
                .isThrownBy(framer("SIP/2.0 200 OK\r\n\r\n")::next)
                .withMessageContaining("without a Content-Length");
        assertThatIOException()
                .isThrownBy(framer("SIP/2.0 200 OK\r\nl: 9\r\n\r\nshort")::next)
                .withMessageContaining("inside a message");
        assertThatIOException()
                .isThrownBy(framer("SIP/2.0 200 OK\r\nl: 999999\r\n\r\n")::next)
                .withMessageContaining("999999 bytes");
        assertThatIOException().isThrownBy(framer("x".repeat(70_000))::next).withMessageContaining("headers of over");
    }
}
