package org.eatf.sip.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import org.eatf.callcontrol.message.SipMessage;

/** A Jazzer target. The properties run the same checks in every build. It goes through the released views, to cover them. */
@SuppressWarnings("deprecation")
public final class SipTextFuzzer {

    private SipTextFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        check(new String(input, ISO_8859_1));
    }

    /** Does to any bytes all that the adaptor may do to a message. What was well-formed must stay so, and keep its body. */
    static void check(String bytes) {
        SipText message = SipText.parse(bytes);
        if (message == null) {
            return;
        }
        assertThat(bytes.contains(message.text())).isTrue();
        message.via().sourcePort();
        if (message.isAnswerable()) {
            SipText noted = message.via().transport().isEmpty() ? message : Rewrites.noteSource(message, "::1", 9);
            assertThat(Derived.refusal(noted, Refusal.FORBIDDEN).status()).isEqualTo(403);
        }
        if (message.defect() != null) {
            return;
        }
        if (!message.isRequest()) {
            sameCall(Rewrites.restoreBranch(message), message);
            sameBody(Rewrites.answerFrom(message, "[::1]:9"), message);
            return;
        }
        NextHop.of(message);
        SipText noted = Rewrites.noteSource(message, "::1", 9);
        sameBody(noted, message);
        assertThat(noted.via().received()).isEqualTo("::1");
        assertThat(noted.via().branch()).isEqualTo(message.via().branch());
        SipText sent = Rewrites.sendFrom(message, "SIP/2.0/TCP [::1]:9;branch=b", "[::1]:9");
        sameBody(sent, message);
        assertThat(sent.via().branch()).isEqualTo("b");
        SipText trying = Derived.trying(noted);
        sameCall(trying, message);
        sameCall(Derived.ack(sent, trying), message);
        sameCall(Derived.cancel(sent), message);
    }

    private static void sameBody(SipText changed, SipText original) {
        sameCall(changed, original);
        assertThat(body(changed)).isEqualTo(body(original));
    }

    private static void sameCall(SipText derived, SipText original) {
        assertThat(derived.defect()).isNull();
        // It is not parsed again, so it must be what a peer will read from its bytes.
        assertThat(SipMessage.read(derived.text())).isEqualTo(derived.message());
        assertThat(derived.callId()).isEqualTo(original.callId());
        assertThat(derived.fromTag()).isEqualTo(original.fromTag());
        assertThat(derived.sequence()).isEqualTo(original.sequence());
    }

    private static String body(SipText message) {
        return SipMessage.parse(message.text()).body();
    }
}
