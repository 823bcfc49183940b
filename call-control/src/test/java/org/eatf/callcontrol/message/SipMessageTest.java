package org.eatf.callcontrol.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SipMessageTest {
    private static final String ODD = "BYE sip:x SIP/2.0\nv:a\r\r\nl : 02\r\n\r\r\nX:\r\n\tfolded\nno colon\r\n\nhi";

    @Test
    void aMessageKeepsItsBytesButForPaddingAndWhatFollowsItsLength() {
        SipMessage message = SipMessage.read("\r\n\0" + ODD + "\0\0");

        assertThat(message.wireText()).isEqualTo(ODD);
        assertThat(message.fieldCount()).isEqualTo(5);
        assertThat(message)
                .hasToString("BYE sip:x SIP/2.0\r\nv:a\r\nX:\r\n\tfolded\r\nno colon\r\nContent-Length: 2\r\n\r\nhi");
    }

    @Test
    void parseSkipsTheSamePaddingAndTakesAllThatFollowsAsTheBody() {
        SipMessage message = SipMessage.parse("\r\n\0" + ODD + "!");

        assertThat(message.method()).isEqualTo("BYE");
        assertThat(message.body()).isEqualTo("hi!");
    }

    @Test
    void aHeaderIsChangedWhereItStands() {
        SipMessage changed = SipMessage.read(ODD)
                .withEach(header -> header.name().equals("via") ? header.withRawValue("longer") : header);

        assertThat(changed.wireText()).isEqualTo(ODD.replace("v:a", "v:longer"));
    }

    @Test
    void anyOtherChangeWritesTheMessageAnew() {
        SipMessage changed = SipMessage.read(ODD).withBody("text/plain", "hello");

        assertThat(changed.wireText()).isEqualTo(changed.toString()).endsWith("Content-Length: 5\r\n\r\nhello");
    }

    @Test
    void aPeersLastHeaderIsNotReadIfItMayBeCutShort() {
        String cut = "BYE sip:x SIP/2.0\r\nTo: a\r\nCall-ID: b";

        assertThat(SipMessage.read(cut).headers()).extracting(Header::name).containsExactly("to");
        assertThat(SipMessage.read(cut).wireText()).isEqualTo(cut);
        assertThat(SipMessage.read(cut).fieldCount()).isEqualTo(2);
        assertThat(SipMessage.read(cut).framingFault()).isEqualTo("no blank line");
        assertThat(SipMessage.parse(cut).callId()).isEqualTo("b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET / HTTP/1.1\r\nTo: a\r\n\r\n", "BYE sip:x SIP/2.0", "SIP/2.0\r\n\r\n", ""})
    void whatIsNotSipHasOnlyItsFirstLine(String junk) {
        SipMessage message = SipMessage.read(junk);

        assertThat(message.isSip()).isFalse();
        assertThat(message.startLine()).isEqualTo(junk.split("\r", -1)[0]);
        assertThat(message.headers()).isEmpty();
        assertThat(message.wireText()).isEqualTo(junk);
    }

    @Test
    void aResponseBehindASpaceIsMalformedAndStillNoRequest() {
        SipMessage message = SipMessage.read(" SIP/2.0 200 OK\r\n\r\n");

        assertThat(message.isRequest()).isFalse();
        assertThat(message.framingFault()).isEqualTo("first line");
    }

    @ParameterizedTest
    @ValueSource(strings = {"l: 1\r\nl: 2\r\nl: 1", "l: 0\r0", "l: -1", "l:", "l: 4294967297"})
    void aLengthThatIsNotOneNumberIsAFault(String lines) {
        assertThat(SipMessage.read("BYE sip:x SIP/2.0\r\n" + lines + "\r\n\r\nhi")
                        .framingFault())
                .isEqualTo("Content-Length");
    }

    @Test
    void aFramerCountsTheHeadersThatItHoldsForAnUnfinishedBody() {
        List<SipMessage> messages = new ArrayList<>();
        StreamFramer framer = new StreamFramer(65_536, new StreamFramer.Sink() {
            @Override
            public void message(SipMessage message, String text) {
                messages.add(message);
            }

            @Override
            public void keepAlive() {}

            @Override
            public void junk(String firstLine) {}

            @Override
            public void tooLarge(SipMessage head, String text) {}

            @Override
            public void lost() {}
        });
        String head = "BYE sip:x SIP/2.0\nl:2\n" + "x\n".repeat(10_000) + "\n";

        framer.feed(head + "h");
        assertThat(framer.held()).isGreaterThan(10 * head.length());
        framer.feed("i");
        assertThat(framer.held()).isLessThan(100);
        assertThat(messages).extracting(SipMessage::wireText).containsExactly(head + "hi");
    }
}
