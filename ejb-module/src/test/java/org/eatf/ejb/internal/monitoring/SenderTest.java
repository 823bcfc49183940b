package org.eatf.ejb.internal.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.ejb.internal.monitoring.Tool.SOON;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SenderTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final Tally tally = Tally.of(new SimpleMeterRegistry(), "test");
    private Sender sender;

    @AfterEach
    void close() {
        sender.close();
    }

    @Test
    void whileDnsHangsNobodyWaitsAndWhatDoesNotFitIsCounted() throws IOException {
        CompletableFuture<Void> asked = new CompletableFuture<>();
        CompletableFuture<InetAddress> answer = new CompletableFuture<>();
        try (Inbox inbox = new Inbox()) {
            startByName(inbox, name -> {
                asked.complete(null);
                return answer.join();
            });
            offer("first");
            asked.join();
            for (int i = 0; i < 8; i++) {
                sender.offerIfHalfEmpty(1, () -> List.of("flood".getBytes(UTF_8)));
            }
            for (int i = 0; i < 7; i++) {
                offer("call");
            }
            assertThat(tally.queueFull().count()).isEqualTo(3 + 2);

            answer.complete(LOOPBACK);

            assertThat(inbox.nextText()).isEqualTo("first");
            for (int i = 0; i < 10; i++) {
                assertThat(inbox.nextText()).isEqualTo(i < 5 ? "flood" : "call");
            }
            SOON.until(() -> tally.sent().count() == 11);
        }
    }

    @Test
    void aNameIsLookedUpAgainAndKeepsItsAddressWhileDnsFails() throws IOException {
        AtomicReference<InetAddress> address = new AtomicReference<>();
        AtomicInteger failures = new AtomicInteger();
        try (Inbox first = new Inbox();
                Inbox second = new Inbox(
                        new InetSocketAddress("127.0.0.2", first.address().getPort()))) {
            startByName(first, name -> {
                InetAddress now = address.get();
                if (now == null) {
                    failures.incrementAndGet();
                    throw new UnknownHostException(name);
                }
                return now;
            });
            offer("lost");
            SOON.until(() -> tally.unresolved().count() == 1);

            address.set(LOOPBACK);
            offer("found");
            assertThat(first.nextText()).isEqualTo("found");

            address.set(null);
            while (failures.get() < 3) {
                offer("kept");
                assertThat(first.nextText()).isEqualTo("kept");
            }

            address.set(second.address().getAddress());
            CompletableFuture<String> moved = CompletableFuture.supplyAsync(() -> textFrom(second));
            SOON.until(() -> {
                offer("moved");
                return moved.isDone();
            });
            assertThat(moved.join()).isEqualTo("moved");
            assertThat(tally.unresolved().count()).isEqualTo(1);
        }
    }

    @Test
    void aDeadReceiverIsCountedAndGetsTheFirstMessageAfterItsReturn() throws IOException {
        InetSocketAddress address = Inbox.closed();
        start(new Receiver(address));
        offer("lost");
        offer("lost");
        SOON.until(() -> tally.sent().count() == 2);

        try (Inbox inbox = new Inbox(address)) {
            offer("back");

            assertThat(inbox.nextText()).isEqualTo("back");
            assertThat(tally.sendFailed().count()).isEqualTo(2);
        }
    }

    @Test
    void aMessageThatCannotBeEncodedHarmsNoOtherAndTheSocketHearsOnlyItsReceiver() throws IOException {
        try (Inbox inbox = new Inbox()) {
            start(new Receiver(inbox.address()));
            sender.offer(1, () -> {
                throw new IllegalStateException();
            });
            offer("next");

            assertThat(inbox.nextText()).isEqualTo("next");
            assertThat(tally.sendFailed().count()).isEqualTo(1);
            Path v6 = Path.of("/proc/net/udp6");
            assertThat(Files.readString(Path.of("/proc/net/udp")) + (Files.exists(v6) ? Files.readString(v6) : ""))
                    .containsPattern(":%04X \\w+:%04X 01 "
                            .formatted(
                                    inbox.lastSender().getPort(),
                                    inbox.address().getPort()));
        }
    }

    private static String textFrom(Inbox inbox) {
        try {
            return inbox.nextText();
        } catch (IOException e) {
            return e.toString();
        }
    }

    private void startByName(Inbox inbox, Receiver.Resolver resolver) {
        start(new Receiver(
                InetSocketAddress.createUnresolved(
                        "noc.invalid", inbox.address().getPort()),
                resolver,
                Duration.ZERO));
    }

    private void start(Receiver receiver) {
        sender = new Sender(receiver, tally, 10, List::of);
        sender.start();
    }

    private void offer(String text) {
        sender.offer(1, () -> List.of(text.getBytes(UTF_8)));
    }
}
