package org.eatf.ejb.internal.monitoring;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eatf.persistence.shipping.Note;
import org.eatf.sip.wire.WireMessage;
import org.jspecify.annotations.Nullable;

/**
 * Sends every SIP message to a HEP collector, with its call_id as the correlation id. An INVITE comes before its call is
 * known, so it is held, with what follows it on its leg, until the leg is announced or the INVITE is refused.
 */
final class Hep implements SipMirror, AutoCloseable {
    /** As long as the audit trail waits. */
    static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    private static final int QUEUE_BYTES = 16 << 20;
    private static final int HELD_BYTES = 4 << 20;
    private static final int OVERHEAD_BYTES = 300;

    private record Held(HepPacket packet, @Nullable UUID callId) {}

    private record Wait(long since, List<Held> messages) {}

    private final HepPacket.Agent agent;
    private final Duration longestWait;
    private final Sender sender;

    /** By leg, the oldest first. Only the sender's thread touches these two. */
    private final Map<String, Wait> waits = new LinkedHashMap<>();

    private long heldBytes;

    Hep(Receiver collector, Tally tally, HepPacket.Agent agent, Duration longestWait) {
        this.agent = agent;
        this.longestWait = longestWait;
        sender = new Sender(collector, tally, QUEUE_BYTES, this::endOverdueWaits);
        sender.start();
    }

    @Override
    public void message(Instant at, WireMessage wire, @Nullable UUID callId) {
        HepPacket packet = HepPacket.of(at, wire);
        sender.offer(sizeOf(packet), () -> List.of(packet.encode(agent, callId)));
    }

    @Override
    public void untied(Instant at, WireMessage wire, @Nullable UUID callId, Note.Untied note) {
        Held message = new Held(HepPacket.of(at, wire), callId);
        String leg = note.legKey();
        Note.Step step = note.step();
        sender.offer(sizeOf(message.packet()), () -> hold(message, leg, step));
    }

    @Override
    public void tie(Note.Tie leg) {
        sender.offer(OVERHEAD_BYTES, () -> endWait(leg.legKey(), leg.callId()));
    }

    @Override
    public void refused(Instant at, WireMessage wire) {
        if (wire.message().isSip()) {
            HepPacket packet = HepPacket.of(at, wire);
            sender.offerIfHalfEmpty(sizeOf(packet), () -> List.of(packet.encode(agent, null)));
        }
    }

    @Override
    public void close() {
        sender.offer(
                0,
                () -> List.copyOf(waits.keySet()).stream()
                        .flatMap(leg -> endWait(leg, null).stream())
                        .toList());
        sender.close();
    }

    private List<byte[]> hold(Held message, String leg, Note.Step step) {
        Wait wait = waits.get(leg);
        if (wait == null && step != Note.Step.BEGINS_WAIT) {
            return List.of(message.packet().encode(agent, message.callId()));
        }
        if (wait == null) {
            wait = new Wait(System.nanoTime(), new ArrayList<>());
            waits.put(leg, wait);
        }
        wait.messages().add(message);
        heldBytes += sizeOf(message.packet());
        return step == Note.Step.ENDS_WAIT ? endWait(leg, null) : List.of();
    }

    private List<byte[]> endOverdueWaits() {
        List<byte[]> packets = new ArrayList<>();
        while (!waits.isEmpty()) {
            Map.Entry<String, Wait> oldest = waits.entrySet().iterator().next();
            if (heldBytes <= HELD_BYTES && System.nanoTime() - oldest.getValue().since() < longestWait.toNanos()) {
                break;
            }
            packets.addAll(endWait(oldest.getKey(), null));
        }
        return packets;
    }

    private List<byte[]> endWait(String leg, @Nullable UUID callId) {
        Wait wait = waits.remove(leg);
        List<byte[]> packets = new ArrayList<>();
        for (Held held : wait == null ? List.<Held>of() : wait.messages()) {
            heldBytes -= sizeOf(held.packet());
            packets.add(held.packet().encode(agent, callId == null ? held.callId() : callId));
        }
        return packets;
    }

    private static int sizeOf(HepPacket packet) {
        return OVERHEAD_BYTES + packet.text().length();
    }
}
