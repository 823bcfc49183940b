package org.eatf.cli.report.display;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.eatf.cli.report.internal.call.PostalAddress;
import org.eatf.cli.report.query.Row;
import org.jspecify.annotations.Nullable;

/** A row of {@code report.calls}, in words. */
public record CallFacts(List<Labelled> caller, List<Labelled> course, List<Labelled> network) {

    public static CallFacts of(Row call, Wording wording) {
        return new CallFacts(
                List.of(
                        new Labelled("Caller", call.text("caller")),
                        new Labelled("IMEI", call.text("imei")),
                        new Labelled("Instance ID", call.text("instance_id")),
                        new Labelled("Cell", call.text("cell")),
                        new Labelled("Position", position(call)),
                        new Labelled("Address", PostalAddress.of(call.text("civic_address"))),
                        new Labelled("Geolocation", call.text("geolocation"))),
                List.of(
                        new Labelled("Started", wording.exactTime(call.get("started_at"))),
                        new Labelled("Answered", wording.exactTime(call.get("answered_at"))),
                        new Labelled("Ended", wording.exactTime(call.get("ended_at"))),
                        new Labelled("Outcome", outcome(call)),
                        new Labelled("Ended by", party(call.text("ended_by"))),
                        new Labelled("Reason", call.text("end_reason"))),
                List.of(
                        new Labelled("Service", call.text("service")),
                        new Labelled("PSAP", call.text("psap")),
                        new Labelled("Source ICID", call.text("icid")),
                        new Labelled("Target ICID", call.text("target_icid")),
                        new Labelled("Node", call.text("node"))));
    }

    /** The trail cannot tell a call that is still up from one whose end a crash kept from it. */
    public static String outcome(Row call) {
        return call.get("ended_at") == null ? "no end yet" : call.text("outcome");
    }

    /** What an event says, with the user who acted. */
    static String detail(Row event) {
        return event.text("detail") + (event.get("actor") == null ? "" : " (by " + event.text("actor") + ")");
    }

    private static String party(String stored) {
        return stored.equals("operator") ? stored : stored.toUpperCase(Locale.ROOT);
    }

    /** Of a call or one of its locations. Empty if it has none. */
    public static String position(Row call) {
        if (call.get("latitude") == null) {
            return "";
        }
        String point = rounded(call.get("latitude"), 7, RoundingMode.HALF_UP) + ", "
                + rounded(call.get("longitude"), 7, RoundingMode.HALF_UP);
        Object radius = call.get("radius_m");
        return radius == null ? point : point + ", within " + rounded(radius, 2, RoundingMode.UP) + " m";
    }

    private static String rounded(@Nullable Object number, int decimals, RoundingMode mode) {
        return number == null ? "" : Wording.number(new BigDecimal(number.toString()).setScale(decimals, mode), "");
    }
}
