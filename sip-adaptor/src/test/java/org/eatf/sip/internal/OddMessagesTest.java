package org.eatf.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.text.NextHop;
import org.eatf.sip.text.Refusal;
import org.eatf.sip.text.Via;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spellings that could be read in two ways, and the one way in which they are. */
class OddMessagesTest {
    private static final String INVITE = "INVITE sip:target SIP/2.0\r\nVia: SIP/2.0/UDP h;branch=b\r\n"
            + "From: <sip:a>;tag=f\r\nTo: <sip:b>\r\nCall-ID: id\r\nCSeq: 1 INVITE\r\n\r\n";

    @Test
    void aParameterIsReadWithoutItsQuotes() {
        SipMessage message = changed(
                "branch=b", "branch=\"b\";rport=\"9\";received=\"::1\"",
                "tag=f", "tag=\"f\"",
                "sip:target", "sip:target;transport=\"tcp\"");

        Via via = Via.of(message);
        assertThat(List.of(via.branch(), via.rport(), via.received(), message.fromTag()))
                .containsExactly("b", "9", "::1", "f");
        assertThat(NextHop.of(message).transport()).isEqualTo("tcp");
    }

    @Test
    void anIdentifierIsReadWithoutItsLineEnds() {
        SipMessage message = changed("ID: id", "ID: i\r\n d", "tag=f", "ta\rg=f\rg", "branch=b", "branch=b\r\n c");

        assertThat(defect(message)).isNull();
        assertThat(List.of(message.callId(), message.fromTag(), Via.of(message).branch()))
                .containsExactly("i d", "fg", "b c");
    }

    @Test
    void aBareCarriageReturnPartsTheWordsOfACSeqAndSpoilsAHost() {
        SipMessage response = OwnMessages.trying(changed("1 INVITE", "1\rINVITE"));

        assertThat(defect(response)).isNull();
        assertThat(response.cseq() + " " + response.method()).isEqualTo("1 INVITE");
        assertThat(defect(changed("UDP h", "UDP h\ri")).reason()).isEqualTo("Bad Request (Via)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"a;tag=no\\\" <sip:a>", "\"a\\\"<sip:a;tag=no>", "<sip:a>;x=\"\\\"", "\"a <sip:a>"})
    void anEscapedOrMissingLastQuoteHidesNoTag(String address) {
        assertThat(changed("<sip:a>", address).fromTag()).isEqualTo("f");
    }

    @Test
    void anEscapedLastQuoteStillKeepsACommaInTheTopVia() {
        SipMessage message = changed("branch=b", "branch=b;x=\"a,b\\\"");

        assertThat(Rewriting.noteSource(message, "::1", 9).wireText()).contains("x=\"a,b\\\";received=::1\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ";tag", ";tag=", ";tag=\"\""})
    void aRefusalsTagTakesThePlaceOfAnEmptyOne(String tag) {
        SipMessage invite = changed("<sip:b>", "<sip:b>" + tag);

        SipMessage refusal = OwnMessages.refusal(invite, Refusal.OVERLOADED);
        assertThat(refusal.text("to")).matches("<sip:b>;tag=503-\\w+");
        assertThat(OwnMessages.acknowledges(OwnMessages.ack(invite, refusal), Refusal.OVERLOADED))
                .isTrue();
    }

    @Test
    void ofTwoHeadersThatDifferTheFirstIsReadAndTheMessageIsRefused() {
        SipMessage message = changed("Call-ID: id", "Call-ID: id\r\ni: other");

        assertThat(message.callId()).isEqualTo("id");
        assertThat(defect(message).reason()).isEqualTo("Bad Request (Call-ID)");
        assertThat(defect(changed("Call-ID: id", "Call-ID: id\r\ni:id "))).isNull();
    }

    @Test
    void strayCarriageReturnsBelongToTheLineEnd() {
        SipMessage message = changed("branch=b", "branch=b\r");

        assertThat(OwnMessages.trying(message).wireText()).contains("branch=b\r\nFrom");
        assertThat(Rewriting.noteSource(message, "::1", 9).wireText()).contains("branch=b;received=::1\r\r\nFrom");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<sip:router;lr", ";x <sip:router;lr>"})
    void aDamagedLooseRouteIsStillFollowed(String route) {
        assertThat(NextHop.of(changed("To:", "Route: " + route + "\r\nTo:")).address())
                .hasToString("router");
    }

    private static Refusal defect(SipMessage message) {
        return MessageChecks.defect(message, Via.of(message));
    }

    /** The INVITE, with each piece replaced by the one after it. */
    private static SipMessage changed(String... pieces) {
        String text = INVITE;
        for (int i = 0; i < pieces.length; i += 2) {
            assertThat(text).contains(pieces[i]);
            text = text.replace(pieces[i], pieces[i + 1]);
        }
        return SipMessage.read(text);
    }
}
