package org.eatf.ejb.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Instant;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.entry.StorableText;
import org.eatf.persistence.shipping.Note;
import org.eatf.sip.wire.Addresses;
import org.eatf.sip.wire.WireMessage;
import org.jspecify.annotations.Nullable;

/** Reads from a message on the wire what the journal needs of it. */
final class WireNotes {

    private WireNotes() {}

    static Note.Step stepOf(WireMessage wire) {
        SipMessage message = wire.message();
        if (wire.inbound()) {
            return message.isRequest() && message.is("INVITE") && wire.toTag().isEmpty()
                    ? Note.Step.BEGINS_WAIT
                    : Note.Step.WAITS;
        }
        return message.status() >= 200 ? Note.Step.ENDS_WAIT : Note.Step.WAITS;
    }

    /** @param text the message's bytes, or as many of the first as are to be kept */
    static Message messageOf(Instant at, WireMessage wire, Legs.@Nullable Known leg, String text) {
        String line = wire.message().startLine();
        int carriageReturn = line.indexOf('\r');
        return new Message(
                at,
                leg == null ? null : leg.callId(),
                leg == null ? null : leg.leg(),
                wire.inbound() ? "in" : "out",
                wire.transport().name(),
                Addresses.hostPort(wire.local()),
                Addresses.hostPort(wire.peer()),
                StorableText.keyOfWire(carriageReturn < 0 ? line : line.substring(0, carriageReturn)),
                text.getBytes(ISO_8859_1));
    }
}
