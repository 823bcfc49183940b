package org.eatf.cli.report.internal;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.report.query.Row;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.Location;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.entry.Origin;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.entry.Transfer;
import org.eatf.persistence.internal.decoding.Decoded;
import org.eatf.persistence.internal.decoding.Decoder;
import org.eatf.persistence.internal.decoding.Msd;
import org.eatf.persistence.internal.decoding.Place;
import org.jspecify.annotations.Nullable;

/** Makes of one call's records what the report views would. A test holds it to them. */
final class CallViews {

    private static final Pattern NUMBER = Pattern.compile("(?:tel:|sips?:)?([-+0-9(). ]+)(?:[@;]|\\z)");

    /** A record and its place. */
    record Placed(String chain, long seq, String node, Entry entry) {}

    private final List<Placed> records;

    CallViews(List<Placed> records) {
        this.records = records.stream()
                .sorted(Comparator.comparing((Placed placed) -> placed.entry().at())
                        .thenComparingLong(Placed::seq))
                .toList();
    }

    /** Empty without the record of the call's start. */
    Optional<CallRecord> call() {
        List<Row> calls = new ArrayList<>();
        List<Row> transfers = new ArrayList<>();
        List<Row> events = new ArrayList<>();
        List<Row> messages = new ArrayList<>();
        for (Placed placed : records) {
            if (placed.entry() instanceof Message message) {
                messages.add(message(placed, message));
            } else if (placed.entry() instanceof Event event) {
                events.add(event(placed, event.kind(), event.detail(), event.actor()));
            } else if (placed.entry() instanceof Session session) {
                events.add(event(placed, "call_" + session.stage(), detail(session), null));
                if (session.stage().equals("started")) {
                    calls.add(facts(placed.node(), session));
                }
            } else if (placed.entry() instanceof Transfer transfer) {
                boolean requested = transfer.stage().equals("requested");
                String kind = "transfer_" + requireNonNullElse(transfer.ending().result(), transfer.stage());
                events.add(event(
                        placed,
                        kind,
                        requested ? "INVITE to the E-STN-SR" : transfer.ending().reason(),
                        null));
                if (requested) {
                    transfers.add(transfer(placed.node(), transfer));
                }
            }
        }
        return calls.stream().findFirst().map(facts -> new CallRecord(facts, transfers, events, messages));
    }

    private Row facts(String node, Session start) {
        Origin origin = start.origin();
        Location location = firstLocation(origin.location());
        Optional<Session> answer = all(Session.class, session -> session.stage().equals("answered")).stream()
                .findFirst();
        Optional<Session> end = last(all(Session.class, session -> session.outcome() != null));
        List<Transfer> completed = all(Transfer.class, CallViews::isCompletion);
        return new Row()
                .put("call_id", String.valueOf(start.callId()))
                .put("node", node)
                .put("imei", origin.imei())
                .put("caller", origin.caller())
                .put("service", origin.service())
                .put("cell", origin.cell())
                .put("icid", origin.icid())
                .put("started_at", start.at())
                .put("answered_at", answer.map(Session::at).orElse(null))
                .put("ended_at", end.map(Session::at).orElse(null))
                .put("outcome", end.map(Session::outcome).orElse(null))
                .put(
                        "transfers",
                        completed.stream().map(Transfer::transferId).distinct().count())
                .put("ended_by", end.map(Session::endedBy).orElse(null))
                .put("end_reason", end.map(Session::reason).orElse(null))
                .put("psap", answer.map(Session::psap).orElse(null))
                .put("target_icid", targetIcid(last(completed)))
                .put("instance_id", origin.instanceId())
                .put("geolocation", location.geolocation())
                .put("latitude", location.latitude())
                .put("longitude", location.longitude())
                .put("radius_m", location.radiusMetres())
                .put("civic_address", location.civicAddress())
                .put("caller_digits", digits(origin.caller()));
    }

    /** What the messages say counts before the session record, as in the view. */
    private Location firstLocation(Location recorded) {
        List<Place> places = new ArrayList<>();
        boolean said = false;
        for (Message message : all(Message.class, any -> true)) {
            for (Decoded found : Decoder.decode(message)) {
                if (found instanceof Decoded.Position position) {
                    places.add(position.place());
                } else if (found instanceof Decoded.Ecall ecall) {
                    Msd msd = ecall.msd();
                    places.add(new Place(
                            "point", msd.positionTrusted() ? msd.latitude() : null, msd.longitude(), null, null));
                }
                said |= found instanceof Decoded.Undecodable || !places.isEmpty();
            }
        }
        if (!said) {
            return recorded;
        }
        Optional<Place> first =
                places.stream().filter(place -> place.latitude() != null).findFirst();
        return new Location(
                recorded.geolocation(),
                first.map(Place::latitude).orElse(null),
                first.map(Place::longitude).orElse(null),
                first.map(Place::radiusMetres).orElse(null),
                places.stream()
                        .flatMap(place -> Stream.ofNullable(place.civicAddress()))
                        .findFirst()
                        .orElse(recorded.civicAddress()));
    }

    private @Nullable String targetIcid(Optional<Transfer> completed) {
        return completed
                .flatMap(done -> last(stages(done, "requested")))
                .or(() -> last(all(Transfer.class, transfer -> transfer.stage().equals("requested"))))
                .map(Transfer::icid)
                .orElse(null);
    }

    private Row transfer(String node, Transfer request) {
        Optional<Transfer> end = last(stages(request, "ended"));
        Transfer.Ending ending = end.orElse(request).ending();
        Instant completedAt =
                end.filter(CallViews::isCompletion).map(Transfer::at).orElse(null);
        return new Row()
                .put("call_id", String.valueOf(request.callId()))
                .put("imei", request.imei())
                .put("requested_at", request.at())
                .put("completed_at", completedAt)
                .put("status", ending.status())
                .put("result", ending.result())
                .put("reason", ending.reason())
                .put("transfer_id", request.transferId().toString())
                .put("node", node)
                .put("caller", request.caller())
                .put("icid", request.icid())
                .put("responded_at", ending.respondedAt())
                .put("phase", ending.phase())
                .put("ecall", ending.ecall())
                .put("caller_digits", digits(request.caller()));
    }

    private static Row event(Placed placed, String kind, @Nullable String detail, @Nullable String actor) {
        return withPlace(begin(placed).put("kind", kind).put("detail", detail).put("actor", actor), placed);
    }

    private static Row message(Placed placed, Message message) {
        return withPlace(
                begin(placed)
                        .put("leg", message.leg())
                        .put("direction", message.direction())
                        .put("peer", message.peer())
                        .put("first_line", message.firstLine())
                        .put("raw", message.raw())
                        .put("transport", message.transport())
                        .put("local", message.local()),
                placed);
    }

    private static Row begin(Placed placed) {
        return new Row()
                .put("call_id", String.valueOf(placed.entry().callId()))
                .put("at", placed.entry().at());
    }

    private static Row withPlace(Row row, Placed placed) {
        return row.put("node", placed.node()).put("chain", placed.chain()).put("seq", placed.seq());
    }

    private static String detail(Session session) {
        return switch (session.stage()) {
            case "started" -> "INVITE to " + Objects.toString(session.origin().service(), "");
            case "answered" -> "answered by " + requireNonNullElse(session.psap(), "the PSAP");
            default ->
                Objects.toString(session.outcome(), "") + " (" + Objects.toString(session.endedBy(), "") + "): "
                        + Objects.toString(session.reason(), "");
        };
    }

    private static @Nullable String digits(@Nullable String caller) {
        Matcher number = NUMBER.matcher(requireNonNullElse(caller, ""));
        return number.lookingAt() ? number.group(1).replaceAll("[^0-9]", "") : null;
    }

    private static boolean isCompletion(Transfer transfer) {
        return "completed".equals(transfer.ending().result());
    }

    private List<Transfer> stages(Transfer of, String stage) {
        return all(
                Transfer.class,
                transfer -> transfer.transferId().equals(of.transferId())
                        && transfer.stage().equals(stage));
    }

    private <T> List<T> all(Class<T> type, Predicate<T> wanted) {
        return records.stream()
                .map(Placed::entry)
                .filter(type::isInstance)
                .map(type::cast)
                .filter(wanted)
                .toList();
    }

    private static <T> Optional<T> last(List<T> list) {
        return list.isEmpty() ? Optional.empty() : Optional.of(list.get(list.size() - 1));
    }
}
