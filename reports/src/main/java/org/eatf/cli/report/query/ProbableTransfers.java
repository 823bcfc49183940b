package org.eatf.cli.report.query;

import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.eatf.cli.report.internal.call.CallDetails;

/** Finds the transfer requests that matched no call, but have a call's number or IMEI and came in its time. */
final class ProbableTransfers {
    /** An MSC's INVITE can come after the loss of the bearer has ended the call. */
    private static final Duration AFTER_THE_END = Duration.ofSeconds(15);

    /** A call without an end may have been lost with its node. One that is up is probed, and so has later records. */
    private static final Duration AFTER_THE_LAST_RECORD = Duration.ofHours(1);

    /** Fewer digits, such as 112, name no subscriber. */
    private static final int SHORTEST_NUMBER = 7;

    private ProbableTransfers() {}

    static List<Row> of(Connection connection, CallRecord call) {
        Row facts = call.facts();
        List<String> numbers = numbers(call);
        List<String> endings = numbers.stream()
                .map(number -> number.substring(number.length() - SHORTEST_NUMBER))
                .toList();
        Sql candidates = Sql.of(
                        "select * from report.transfers where call_id is null and requested_at between ? and ?",
                        facts.time("started_at"),
                        until(call))
                .then(
                        "and (imei = ? or right(caller_digits, ?) = any(string_to_array(?, ',')))",
                        facts.text("imei"),
                        SHORTEST_NUMBER,
                        String.join(",", endings))
                .then("order by requested_at, transfer_id");
        return Rows.all(connection, candidates).stream()
                .filter(request -> isProbable(request, facts.text("imei"), numbers))
                .toList();
    }

    private static boolean isProbable(Row request, String imei, List<String> numbers) {
        // A request that was refused because several calls of its IMEI match belongs to one of those.
        if (request.get("imei") != null
                && (request.text("imei").equals(imei) || request.text("reason").endsWith(" match"))) {
            return request.text("imei").equals(imei);
        }
        return numbers.stream().anyMatch(number -> same(number, request.text("caller_digits")));
    }

    private static Instant until(CallRecord call) {
        if (call.facts().get("ended_at") instanceof Instant end) {
            return end.plus(AFTER_THE_END);
        }
        List<Row> records = call.timeline();
        return records.get(records.size() - 1).time("at").plus(AFTER_THE_LAST_RECORD);
    }

    private static List<String> numbers(CallRecord call) {
        return Stream.concat(
                        Stream.of(call.facts().text("caller_digits")),
                        CallDetails.of(call.messages()).identities().stream()
                                .filter(identity -> !identity.text("kind").equals("uri"))
                                .map(identity -> identity.text("value").replaceAll("\\D", "")))
                .map(ProbableTransfers::withoutPrefix)
                .filter(number -> number.length() >= SHORTEST_NUMBER)
                .distinct()
                .toList();
    }

    /** Either may be in its national form. */
    private static boolean same(String number, String digits) {
        String other = withoutPrefix(digits);
        return other.endsWith(number) || (other.length() >= SHORTEST_NUMBER && number.endsWith(other));
    }

    private static String withoutPrefix(String digits) {
        return digits.replaceFirst("^0+", "");
    }
}
