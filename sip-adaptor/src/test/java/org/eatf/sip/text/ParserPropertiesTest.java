package org.eatf.sip.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.eatf.sip.Samples;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParserPropertiesTest {
    private static final String INVITE = Samples.request(
            "INVITE",
            "sip:a;b@[::1]:5060;maddr=h?x=y",
            "SIP/2.0/UDP h:1;rport;x=\"a,b\"",
            "Route: \"n\" <sip:h;lr>, <sip:i>",
            "Record-Route: <sip:eatf.invalid;lr>");
    private static final List<String> PIECES = List.of(
            "\r\n",
            "\n",
            "\r",
            " ",
            "\t",
            ":",
            ";",
            ",",
            "\"",
            "\\",
            "<",
            ">",
            "@",
            "=",
            "[",
            "]",
            "/",
            "\u0000",
            "\u00ff",
            "l: 3\r\n",
            "v:",
            "99999999999",
            "-1",
            "SIP/2.0 ",
            ".try2",
            ";tag=",
            ";branch=",
            "sip:eatf.invalid");

    @Provide
    Arbitrary<String> damaged() {
        Arbitrary<UnaryOperator<String>> edit = Combinators.combine(
                        Arbitraries.longs(), Arbitraries.of(0, 0, 1, 5, 40), Arbitraries.of(PIECES))
                .as((place, cut, piece) -> text -> {
                    int at = new Random(place).nextInt(text.length() + 1);
                    return text.substring(0, at) + piece + text.substring(Math.min(text.length(), at + cut));
                });
        Arbitrary<String> whole =
                Arbitraries.of(Samples.withBody(INVITE, "v=0\r\n"), INVITE.replaceFirst(".*", "SIP/2.0 200 OK"));
        return Combinators.combine(whole, edit.list().ofMaxSize(5))
                .as((text, edits) ->
                        edits.stream().reduce(text, (sum, each) -> each.apply(sum), (left, right) -> right));
    }

    @Provide
    Arbitrary<List<String>> damagedStream() {
        return damaged().list().ofMaxSize(4);
    }

    @Provide
    Arbitrary<List<String>> messages() {
        Arbitrary<String> body = Arbitraries.strings()
                .withCharRange('\u0000', '\u00ff')
                .withChars("\r\n")
                .ofMaxLength(60);
        return Combinators.combine(body, Arbitraries.of("Content-Length:", "l:", "L\t:", "content-length:\r\n "))
                .as((bytes, name) -> Samples.withBody(INVITE, bytes).replace("Content-Length:", name))
                .list()
                .ofMaxSize(5);
    }

    @Property(seed = "3261", tries = 4000)
    void noDamageMakesTheParserThrowOrLoseBytes(@ForAll("damaged") String bytes) {
        SipTextFuzzer.check(bytes);
    }

    @Property(seed = "3261", tries = 1000)
    void segmentBoundariesNeverChangeWhatIsFramed(@ForAll("damagedStream") List<String> pieces, @ForAll long seed) {
        FramerFuzzer.check(String.join("", pieces), seed);
    }

    @Property(seed = "3261", tries = 500)
    void wholeMessagesComeOutAsTheyWentIn(@ForAll("messages") List<String> messages, @ForAll long seed) {
        String stream = String.join(seed % 2 == 0 ? "" : "\r\n", messages);
        assertThat(FramerFuzzer.frames(FramerFuzzer.cut(stream, seed), 65_536))
                .isEqualTo(
                        messages.stream().map(message -> "message " + message).toList());
    }

    /** At 30 times the size limit, linear work takes a moment and quadratic work would look like a hang. */
    @ParameterizedTest
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    @ValueSource(strings = {"\\\"", "<", ";", "\r\n ", "\r\nx", "\r\nv:", ";received", ",sip:eatf.invalid"})
    void aHugeRunOfOnePieceDoesNotHang(String piece) {
        String run = piece.repeat(1_000_000 / piece.length());
        String message = INVITE.replace(";rport", ";rport" + run).replace("Record-Route: ", "Record-Route: " + run);
        SipTextFuzzer.check(message);
        assertThat(FramerFuzzer.frames(FramerFuzzer.cut(message, 1), Integer.MAX_VALUE))
                .containsExactly("message " + message);
    }
}
