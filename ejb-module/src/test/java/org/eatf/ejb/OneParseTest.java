package org.eatf.ejb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.eatf.lab.wire.Transport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;

class OneParseTest {

    @Test
    @SuppressWarnings("unchecked")
    void eachReceivedMessageIsParsedOnceAndNoSentOneIs(@TempDir Path dataDir) throws Throwable {
        Class<?> calls = new ParseCountingLoader().loadClass(Calls.class.getName());

        ((ThrowingConsumer<Path>) calls.getConstructor().newInstance()).accept(dataDir);
    }

    /** It runs among the classes that count. */
    public static final class Calls implements ThrowingConsumer<Path> {

        @Override
        public void accept(Path dataDir) throws Exception {
            LoopbackService service = new LoopbackService(dataDir);
            try (service) {
                for (Transport transport : Transport.values()) {
                    play(LabSetup.towards(service.address).over(transport), 2 * transport.ordinal());
                }
            }

            List<String> received = heads(service, "in");
            List<String> sent = heads(service, "out");
            List<String> parsed = ParseCountingLoader.Parses.TEXTS.stream()
                    .map(Calls::head)
                    // On a slow machine the lab retransmits, and a completed transaction has only its response's text.
                    .filter(head -> !head.startsWith("SIP/") || Collections.frequency(sent, head) < 2)
                    .toList();
            assertThat(service.alarms).isEmpty();
            assertThat(received).hasSizeGreaterThan(20);
            assertThat(parsed).containsExactlyInAnyOrderElementsOf(received);
        }

        private static void play(LabSetup setup, int firstCaller) {
            try (Lab lab = Lab.open(setup)) {
                lab.place(Caller.numbered(firstCaller)).hangUp();
                LabCall transferred = lab.place(Caller.numbered(firstCaller + 1));
                transferred.transfer();
                transferred.psapHangsUp();
            }
        }

        private static List<String> heads(LoopbackService service, String direction) {
            return service.recorded().stream()
                    .filter(message -> message.direction().equals(direction))
                    .map(message -> head(new String(message.raw(), ISO_8859_1)))
                    .toList();
        }

        /** On a connection, a head is parsed before its body has come. */
        private static String head(String message) {
            return message.split("\r\n\r\n", 2)[0];
        }
    }
}
