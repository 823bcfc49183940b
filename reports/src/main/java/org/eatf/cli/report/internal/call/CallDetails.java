package org.eatf.cli.report.internal.call;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.cli.report.query.Row;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.internal.decoding.Decoded;
import org.eatf.persistence.internal.decoding.Decoder;
import org.eatf.persistence.internal.decoding.Msd;
import org.eatf.persistence.internal.decoding.Place;
import org.jspecify.annotations.Nullable;

/** What a call's messages say, in the order of time, with the names of the report views. Repeats are left out. */
public final class CallDetails {
    private final Map<String, Row> legs = new LinkedHashMap<>();
    private final Map<String, Row> identities = new LinkedHashMap<>();
    private final List<Row> locations = new ArrayList<>();
    private final List<Row> ecalls = new ArrayList<>();
    private final List<Row> undecodable = new ArrayList<>();

    private final Map<String, String> cellOfLeg = new HashMap<>();
    private final Set<List<Object>> seen = new HashSet<>();

    private CallDetails() {}

    /** From rows of {@code report.messages}. */
    public static CallDetails of(List<Row> messages) {
        CallDetails details = new CallDetails();
        messages.forEach(details::add);
        return details;
    }

    public List<Row> legs() {
        return List.copyOf(legs.values());
    }

    public List<Row> identities() {
        return List.copyOf(identities.values());
    }

    public List<Row> locations() {
        return List.copyOf(locations);
    }

    public List<Row> ecalls() {
        return List.copyOf(ecalls);
    }

    public List<Row> undecodable() {
        return List.copyOf(undecodable);
    }

    /** The call's row with the first position of its messages, since a record of release 0.1.0 misreads most shapes. */
    public Row located(Row call) {
        List<Row> places =
                locations.stream().filter(row -> row.get("cell") == null).toList();
        if (places.isEmpty() && undecodable.isEmpty()) {
            return call;
        }
        Row first = first(places, "latitude");
        Row located = call.copy();
        for (String column : List.of("latitude", "longitude", "radius_m")) {
            located.put(column, first == null ? null : first.get(column));
        }
        Row civic = first(places, "civic_address");
        return civic == null ? located : located.put("civic_address", civic.get("civic_address"));
    }

    private static @Nullable Row first(List<Row> rows, String having) {
        return rows.stream().filter(row -> row.get(having) != null).findFirst().orElse(null);
    }

    private void add(Row message) {
        String leg = message.text("leg");
        List<Decoded> found = Decoder.decode(new Message(
                message.time("at"),
                UUID.fromString(message.text("call_id")),
                leg.isEmpty() ? null : leg,
                message.text("direction"),
                message.text("transport"),
                message.text("local"),
                message.text("peer"),
                message.text("first_line"),
                message.bytes("raw")));
        if (found.isEmpty()) {
            return;
        }
        SipMessage sip = SipMessage.read(new String(message.bytes("raw"), ISO_8859_1));
        for (Decoded fact : found) {
            // A retransmission has the Call-ID and the CSeq of its original.
            if (seen.add(List.of(leg, sip.callId(), sip.cseq(), fact))) {
                add(fact, new Row().put("at", message.get("at")).put("leg", message.get("leg")));
            }
        }
    }

    private void add(Decoded fact, Row when) {
        String leg = when.text("leg");
        if (fact instanceof Decoded.Leg opened) {
            legs.putIfAbsent(
                    leg + " " + opened.sipCallId(),
                    new Row()
                            .put("leg", leg)
                            .put("sip_call_id", opened.sipCallId())
                            .put("peer", opened.peer())
                            .put("opened_at", when.get("at")));
        } else if (fact instanceof Decoded.Identity identity) {
            identities.merge(
                    identity.kind() + " " + identity.value(),
                    new Row()
                            .put("kind", identity.kind())
                            .put("value", identity.value())
                            .put("asserted", identity.asserted()),
                    (earlier, later) -> identity.asserted() ? later : earlier);
        } else if (fact instanceof Decoded.Cell cell) {
            if (!cell.cell().equalsIgnoreCase(cellOfLeg.put(leg, cell.cell()))) {
                locations.add(location(when, "cell", null).put("cell", cell.cell()));
            }
        } else if (fact instanceof Decoded.Position position) {
            locations.add(location(when, "pidf", position.place()));
        } else if (fact instanceof Decoded.Ecall ecall) {
            add(ecall.msd(), when);
        } else if (fact instanceof Decoded.Undecodable unread) {
            undecodable.add(when.put("problem", unread.problem()));
        }
    }

    private void add(Msd msd, Row when) {
        if (msd.latitude() != null) {
            locations.add(location(when, "msd", new Place("point", msd.latitude(), msd.longitude(), null, null))
                    .put("position_trusted", msd.positionTrusted()));
        }
        ecalls.add(when.put("version", msd.version())
                .put("automatic", msd.automatic())
                .put("test", msd.test())
                .put("vin", msd.vin())
                .put("latitude", msd.latitude())
                .put("longitude", msd.longitude())
                .put("occupants", msd.occupants())
                .put("position_trusted", msd.positionTrusted())
                .put("vehicle_type", msd.vehicleType())
                .put("propulsion", msd.propulsion())
                .put("incident_at", msd.time())
                .put("direction_degrees", msd.directionDegrees()));
    }

    private static Row location(Row when, String origin, @Nullable Place place) {
        String civic = place == null ? null : place.civicAddress();
        return when.copy()
                .put("origin", origin)
                .put("shape", place == null ? null : place.shape())
                .put("latitude", place == null ? null : place.latitude())
                .put("longitude", place == null ? null : place.longitude())
                .put("radius_m", place == null ? null : place.radiusMetres())
                .put("cell", null)
                .put("civic_address", civic)
                .put("address", civic == null ? null : PostalAddress.of(civic))
                .put("position_trusted", null);
    }
}
