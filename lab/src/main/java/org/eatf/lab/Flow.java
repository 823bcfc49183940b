package org.eatf.lab;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.lab.ladder.Ladder;
import org.eatf.lab.wire.Transport;
import org.jspecify.annotations.Nullable;

/** All that passed between one call's parties and the EATF. Its monitor guards the state of all the call's legs. */
public final class Flow {

    private static final String EATF = "EATF";
    private static final List<String> ORDER = List.of("UE", "MSC", EATF, "PSAP");

    /**
     * One message on the wire; a repeat is a message of its own.
     *
     * @param text its exact bytes, one char each
     */
    public record Message(Instant at, Role role, boolean towardsEatf, Transport transport, String text) {}

    private final List<Message> messages = new ArrayList<>();
    private @Nullable String fault;

    Flow() {}

    public synchronized List<Message> messages() {
        return List.copyOf(messages);
    }

    /** The flow as a ladder diagram, without its 100 Trying. */
    public String draw() {
        List<Ladder.Row> rows = new ArrayList<>();
        for (Message message : messages()) {
            SipMessage sip = SipMessage.parse(message.text());
            String role = message.role().name();
            if (sip.status() != 100) {
                rows.add(
                        message.towardsEatf()
                                ? new Ladder.Row(message.at(), role, EATF, label(sip))
                                : new Ladder.Row(message.at(), EATF, role, label(sip)));
            }
        }
        return Ladder.draw(ORDER, rows);
    }

    /** A failure that shows this flow. */
    public LabFailure failure(String reason) {
        return new LabFailure(reason, draw());
    }

    static String label(SipMessage message) {
        if (!message.isRequest()) {
            return message.isSuccess()
                    ? message.status() + " (" + message.method() + ")"
                    : message.startLine().substring(message.startLine().indexOf(' ') + 1);
        }
        String reason = message.firstItem("reason").isEmpty()
                ? ""
                : " " + message.firstItem("reason").replaceFirst(";\\s*text=.*", "");
        if (!message.is("INVITE")) {
            return message.method() + reason;
        }
        return message.toTag().isEmpty() ? "INVITE " + message.requestUri() : "re-INVITE" + reason;
    }

    synchronized void add(Role role, boolean towardsEatf, Transport transport, String text) {
        messages.add(new Message(Instant.now(), role, towardsEatf, transport, text));
    }

    /** Keeps the first fault that a leg finds, for the thread that plays the call. */
    synchronized void report(String found) {
        if (fault == null) {
            fault = found;
        }
        notifyAll();
    }

    synchronized void failOnFault() {
        if (fault != null) {
            throw failure(fault);
        }
    }

    /** Whether the condition came true in time. A fault on any leg ends the wait with a failure. */
    synchronized boolean await(Duration limit, BooleanSupplier condition) {
        boolean met = awaitDespiteFaults(limit, () -> fault != null || condition.getAsBoolean());
        failOnFault();
        return met;
    }

    synchronized boolean awaitDespiteFaults(Duration limit, BooleanSupplier condition) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            while (!condition.getAsBoolean()) {
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    return false;
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            report("the lab was interrupted");
            return false;
        }
    }
}
