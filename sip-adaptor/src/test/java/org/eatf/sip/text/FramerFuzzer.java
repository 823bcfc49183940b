package org.eatf.sip.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A Jazzer target. The properties run the same checks in every build. */
@SuppressWarnings("deprecation") // Through the released view, to cover it too.
public final class FramerFuzzer {
    private static final int LIMIT = 400;

    private FramerFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String stream = new String(input, ISO_8859_1);
        check(stream, stream.hashCode());
    }

    /** However a stream is cut, the same things come out, and each message is a bounded piece of it that parses. */
    static void check(String stream, long seed) {
        List<String> whole = frames(List.of(stream), LIMIT);
        assertThat(frames(cut(stream, seed), LIMIT)).isEqualTo(whole);
        int read = 0;
        for (String frame : whole) {
            if (frame.startsWith("message ")) {
                String message = frame.substring("message ".length());
                int at = stream.indexOf(message, read);
                assertThat(at).isNotNegative();
                assertThat(message.length()).isLessThanOrEqualTo(LIMIT);
                assertThat(SipText.parse(message).text()).isEqualTo(message.replaceFirst("^\r+", ""));
                read = at + message.length();
            }
        }
    }

    static List<String> cut(String stream, long seed) {
        Random random = new Random(seed);
        List<String> segments = new ArrayList<>();
        int at = 0;
        while (at < stream.length()) {
            int end = Math.min(stream.length(), at + 1 + random.nextInt(random.nextBoolean() ? 3 : 80));
            segments.add(stream.substring(at, end));
            at = end;
        }
        return segments;
    }

    static List<String> frames(List<String> segments, int limit) {
        List<String> frames = new ArrayList<>();
        Framer framer = new Framer(limit, new Framer.Sink() {
            @Override
            public void message(String text) {
                frames.add("message " + text);
            }

            @Override
            public void keepAlive() {
                frames.add("keep-alive");
            }

            @Override
            public void junk(String firstLine) {
                frames.add("junk " + firstLine);
            }

            @Override
            public void tooLarge(String head) {
                frames.add("too large " + head);
            }

            @Override
            public void lost() {
                frames.add("lost");
            }
        });
        segments.forEach(framer::feed);
        return frames;
    }
}
