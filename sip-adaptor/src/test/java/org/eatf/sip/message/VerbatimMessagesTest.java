package org.eatf.sip.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.text.ParseException;
import javax.sip.header.ViaHeader;
import javax.sip.message.MessageFactory;
import javax.sip.message.Request;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.Samples;
import org.junit.jupiter.api.Test;

class VerbatimMessagesTest {
    private final MessageFactory factory = new VerbatimMessages();
    private final String text = Samples.request("INFO", "sip:x", "SIP/2.0/UDP h", "Expires: soon", "Subject: help");

    @Test
    void headersCanBeReadWithoutChangingTheText() throws Exception {
        Request request = factory.createRequest(text);
        assertThat(((ViaHeader) request.getHeader("Via")).getHost()).isEqualTo("h");
        assertThat(request.getRequestURI()).hasToString("sip:x");
        assertThat(request).hasToString(text).isEqualTo(factory.createRequest(text));
    }

    @Test
    void aChangeIsRefusedRatherThanLostAndACloneTakesIt() throws Exception {
        Request request = factory.createRequest(text);
        assertThatThrownBy(() -> request.removeHeader("Subject")).isInstanceOf(UnsupportedOperationException.class);
        Request clone = (Request) request.clone();
        clone.removeHeader("Subject");
        assertThat(VerbatimMessages.messageOf(clone).wireText())
                .startsWith("INFO sip:x")
                .doesNotContain("help");
        assertThat(VerbatimMessages.messageOf(factory.createResponse(486, request))
                        .status())
                .isEqualTo(486);
    }

    @Test
    void aBuiltMessageIsCarriedAsItIsAndCheckedAsItsTextWouldBe() throws Exception {
        SipMessage built = SipMessage.parse(text).plus("Priority", "emergency");
        VerbatimMessages carriers = new VerbatimMessages();

        Request request = (Request) carriers.carrierOf(built);
        assertThat(VerbatimMessages.messageOf(request)).isSameAs(built);
        assertThat(request).hasToString(built.toString());
        assertThatThrownBy(() -> carriers.carrierOf(built.without("To")))
                .hasMessage("Malformed SIP message: Bad Request (To)");
    }

    @Test
    void aMalformedMessageIsRefusedWithoutQuotingIt() {
        assertThatThrownBy(() -> factory.createRequest(text.replace("1 INFO", "1 BYE")))
                .isInstanceOf(ParseException.class)
                .hasMessage("Malformed SIP message: Bad Request (CSeq)");
        assertThatThrownBy(() -> factory.createResponse(text)).hasMessage("Not a SIP response");
    }
}
