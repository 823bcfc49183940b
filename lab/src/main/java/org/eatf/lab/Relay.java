package org.eatf.lab;

import java.util.List;
import java.util.Set;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Media;
import org.eatf.callcontrol.sdp.Sdp;

/** Compares what one party sent with what the EATF made of it for another. */
public final class Relay {

    private static final Set<String> OWNED_BY_THE_EATF =
            Set.of("via", "route", "record-route", "call-id", "from", "to", "cseq", "rack", "max-forwards");

    private final Flow flow;

    Relay(Flow flow) {
        this.flow = flow;
    }

    /** The first line, the body and each header that the EATF does not own are as they were, byte for byte. */
    public void unchanged(SipMessage sent, SipMessage arrived) {
        if (!arrived.startLine().equals(sent.startLine())) {
            throw flow.failure("the EATF changed \"" + sent.startLine() + "\" to \"" + arrived.startLine() + "\"");
        }
        for (Header header : sent.headers()) {
            if (!OWNED_BY_THE_EATF.contains(header.name()) && !arrived.headers().contains(header)) {
                throw flow.failure("the EATF changed or dropped \"" + header.line() + "\" in " + Flow.label(sent));
            }
        }
        if (!arrived.body().equals(sent.body())) {
            throw flow.failure("the EATF changed the body of " + Flow.label(sent));
        }
    }

    /** Speech goes to the sender's address and port, in its formats and its direction. */
    public void sameSpeech(SipMessage sent, SipMessage arrived) {
        String expected = speech(sent);
        if (!speech(arrived).equals(expected)) {
            throw flow.failure(
                    "the EATF's " + Flow.label(arrived) + " has " + speech(arrived) + " instead of " + expected);
        }
    }

    private static String speech(SipMessage message) {
        Sdp sdp = Sdp.of(message);
        Media stream = sdp == null ? null : sdp.speech();
        if (sdp == null || stream == null) {
            return "no speech stream";
        }
        List<String> formats = stream.formats().stream()
                .map(format -> (format.number() + " " + format.codec() + " " + format.fmtp()).trim())
                .toList();
        return "speech at " + sdp.address(stream) + " port " + stream.port() + " " + formats + " "
                + sdp.direction(stream);
    }
}
