package org.eatf.ejb.audit;

import java.time.Instant;
import java.util.Locale;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.Location;
import org.eatf.persistence.entry.Origin;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.entry.StorableText;
import org.eatf.persistence.entry.Transfer;
import org.eatf.persistence.shipping.Note;
import org.jspecify.annotations.Nullable;

/** Turns the facts of call control into notes for the journal. */
final class FactNotes {

    private FactNotes() {}

    static Note of(Instant at, Fact fact) {
        if (fact instanceof Fact.LegOpened leg) {
            return new Note.Tie(leg.callId(), stored(leg.leg()), Legs.key(leg.sipCallId(), leg.initiatorTag()));
        }
        if (fact instanceof Fact.CallStarted call) {
            Session session = Session.started(at, call.callId(), originOf(call));
            return call.pidf() == null ? new Note.Ready(session) : new Note.Unlocated(session, call.pidf());
        }
        return new Note.Ready(entryOf(at, fact));
    }

    static String stored(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    private static Entry entryOf(Instant at, Fact fact) {
        if (fact instanceof Fact.CallAnswered call) {
            return Session.answered(at, call.callId(), text(call.psap()));
        }
        if (fact instanceof Fact.CallEnded call) {
            return Session.ended(
                    at,
                    call.callId(),
                    stored(call.outcome()),
                    stored(call.endedBy()),
                    StorableText.ofWire(call.reason()));
        }
        if (fact instanceof Fact.TransferRequested asked) {
            return Transfer.requested(
                    at, asked.callId(), asked.transferId(), key(asked.imei()), key(asked.caller()), key(asked.icid()));
        }
        if (fact instanceof Fact.TransferEnded end) {
            Transfer.Ending ending = new Transfer.Ending(
                    end.respondedAt(),
                    end.status(),
                    stored(end.result()),
                    text(end.reason()),
                    end.phase() == null ? null : stored(end.phase()),
                    end.ecall());
            return Transfer.ended(at, end.callId(), end.transferId(), ending);
        }
        Fact.Decision decision = (Fact.Decision) fact;
        return Event.of(at, decision.callId(), stored(decision.kind()), StorableText.ofWire(decision.detail()));
    }

    private static Origin originOf(Fact.CallStarted call) {
        return new Origin(
                text(call.instanceId()),
                key(call.imei()),
                key(call.caller()),
                text(call.service()),
                text(call.cell()),
                key(call.icid()),
                Location.byReference(text(call.geolocation())));
    }

    private static @Nullable String text(@Nullable String wire) {
        return wire == null ? null : StorableText.ofWire(wire);
    }

    private static @Nullable String key(@Nullable String wire) {
        return wire == null ? null : StorableText.keyOfWire(wire);
    }
}
