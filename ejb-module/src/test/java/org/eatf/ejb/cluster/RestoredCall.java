package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.CallSummary;
import org.eatf.callcontrol.Context;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.MemoryDirectory;
import org.eatf.callcontrol.Routing;
import org.eatf.callcontrol.Step;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.call.CallFormat;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.ConflictPolicy;

/** A call of release 0.1.0, taken up by today's call control. Its clock starts just after the release was killed. */
final class RestoredCall {
    static final Path SAMPLES = Path.of("src/test/resources/release-0.1.0");

    private static final Instant START = Instant.parse("2026-12-24T16:28:45Z");
    static final CallSettings SETTINGS = new CallSettings(
            List.of("127.0.0.1:15960"),
            null,
            List.of("+15555550199"),
            List.of("112"),
            Duration.ofSeconds(8),
            Duration.ofSeconds(8),
            Duration.ofMinutes(30),
            ConflictPolicy.PRUNE,
            true,
            false,
            null,
            true);

    private final UUID id;
    private final MemoryDirectory directory = new MemoryDirectory();
    private final Random random = new Random(1);
    private final List<SipMessage> sent = new ArrayList<>();
    private Instant now = START;
    private Instant wakeAt;
    private Call call;

    RestoredCall(Call stored) {
        id = stored.id();
        call = CallControl.inherit(stored);
        handle(new Event.OwnerGone("a restart"));
    }

    static SipMessage sample(String name) throws IOException {
        return SipMessage.parse(Files.readString(SAMPLES.resolve("sip/" + name + ".sip"), StandardCharsets.ISO_8859_1));
    }

    /** As a node does that has only another's listing. */
    static Routing route(SipMessage message, Listing listing) {
        MemoryDirectory directory = new MemoryDirectory();
        directory.update(listing.callId(), listing);
        return CallControl.route(
                new Event.Received(message), directory, new Context(START, SETTINGS, new Random(1), false));
    }

    void receives(SipMessage message) {
        Event event = new Event.Received(message);
        assertThat(CallControl.route(event, directory, context())).isEqualTo(new Routing.ToCall(id));
        handle(event);
    }

    void runsUntil(Instant time) {
        while (wakeAt != null && !wakeAt.isAfter(time)) {
            now = wakeAt;
            handle(new Event.Tick());
        }
        now = time;
    }

    /** Takes the first message on that leg whose start line begins so. */
    SipMessage sends(String start, String sipCallId) {
        SipMessage message = sent.stream()
                .filter(each ->
                        each.startLine().startsWith(start) && each.callId().equals(sipCallId))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + start + " with Call-ID " + sipCallId + " in " + sent));
        sent.remove(message);
        return message;
    }

    /** The messages that no {@link #sends} has taken. */
    List<SipMessage> otherMessages() {
        return sent;
    }

    CallSummary summary() {
        return CallControl.summary(call);
    }

    boolean hasEnded() {
        return call == null || summary().ended();
    }

    private void handle(Event event) {
        Step step = CallControl.handle(call, event, context());
        // What came from the old format must last through today's too.
        call = step.call() == null ? null : CallFormat.read(CallFormat.write(step.call()));
        wakeAt = step.wakeAt();
        directory.update(id, step.listing());
        for (Effect effect : step.effects()) {
            if (effect instanceof Effect.Send send) {
                sent.add(send.message());
            }
        }
    }

    private Context context() {
        return new Context(now, SETTINGS, random, false);
    }
}
