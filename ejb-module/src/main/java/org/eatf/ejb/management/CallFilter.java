package org.eatf.ejb.management;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eatf.callcontrol.CallSummary;
import org.eatf.callcontrol.identity.internal.TypedCaller;
import org.eatf.callcontrol.identity.internal.TypedImei;
import org.eatf.sbb.LiveCalls;

/** What is asked of live calls, as lines of {@code name=value}. All must hold. */
record CallFilter(Map<String, String> values) {
    /** A call's state does not hold these, so only the audit trail can tell. */
    static final List<String> RECORDED = List.of("icid", "imsi", "cell", "psap");

    private static final List<String> OF_STATE =
            List.of("since", "until", "up-until", "imei", "caller", "sip-call-id", "outcome", "id", "any");

    static CallFilter of(String name, String value) {
        return new CallFilter(Map.of(name, value));
    }

    /** Throws an {@link IllegalArgumentException} that says what is wrong. */
    static CallFilter parse(String lines) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String line : lines.lines().filter(text -> !text.isBlank()).toList()) {
            String[] parts = line.split("=", 2);
            String name = parts[0].strip();
            if (parts.length < 2 || !(OF_STATE.contains(name) || RECORDED.contains(name))) {
                throw new IllegalArgumentException("\"%s\" is no filter: expected name=value, with one of %s, %s"
                        .formatted(line, String.join(", ", OF_STATE), String.join(", ", RECORDED)));
            }
            if (values.put(name, Arguments.required(name, parts[1])) != null) {
                throw new IllegalArgumentException("The filter " + name + " is given twice");
            }
        }
        return new CallFilter(values);
    }

    String lines() {
        return join("=", "\n");
    }

    /** For the record of the look-up. */
    String inWords() {
        return values.isEmpty() ? "" : " with " + join(" ", ", ");
    }

    boolean needsTrail() {
        return RECORDED.stream().anyMatch(values::containsKey);
    }

    /** As far as a call's state can tell. Throws an {@link IllegalArgumentException} for a wrong value. */
    Predicate<CallSummary> on(LiveCalls calls) {
        return values.entrySet().stream()
                .map(filter -> test(filter.getKey(), filter.getValue(), calls))
                .reduce(call -> true, Predicate::and);
    }

    private String join(String within, String between) {
        return values.entrySet().stream()
                .map(filter -> filter.getKey() + within + filter.getValue())
                .collect(Collectors.joining(between));
    }

    private static Predicate<CallSummary> test(String name, String value, LiveCalls calls) {
        return switch (name) {
            case "since" -> startedBefore(time(name, value)).negate();
            case "until" -> startedBefore(time(name, value));
            case "up-until" -> startedBefore(time(name, value).plusNanos(1));
            case "imei" -> ofDevice(TypedImei.digits(value));
            case "caller" -> ofCaller(TypedCaller.of(value), calls);
            case "sip-call-id" ->
                call -> call.legs().stream().anyMatch(leg -> leg.sipCallId().equals(value));
            case "outcome" -> call -> value.equals("unended");
            case "id" -> withId(value);
            case "any" -> anyReadingOf(value, calls);
            default -> call -> true;
        };
    }

    private static Predicate<CallSummary> anyReadingOf(String text, LiveCalls calls) {
        return Stream.of("imei", "caller", "sip-call-id", "id")
                .map(name -> reading(name, text, calls))
                .reduce(call -> false, Predicate::or);
    }

    private static Predicate<CallSummary> reading(String name, String text, LiveCalls calls) {
        try {
            return test(name, text, calls);
        } catch (IllegalArgumentException notOfThatKind) {
            return call -> false;
        }
    }

    private static Predicate<CallSummary> startedBefore(Instant time) {
        return call -> call.startedAt().isBefore(time);
    }

    private static Predicate<CallSummary> ofDevice(String imei) {
        return call -> imei.equals(call.imei());
    }

    private static Predicate<CallSummary> ofCaller(TypedCaller wanted, LiveCalls calls) {
        return call -> (call.caller() != null && wanted.matches(call.caller()))
                || calls.numbersOf(call.callId()).stream().anyMatch(wanted::matches);
    }

    private static Predicate<CallSummary> withId(String typed) {
        String digits = typed.replace("-", "").toLowerCase(Locale.ROOT);
        if (!digits.matches("\\p{XDigit}{4,32}")) {
            throw new IllegalArgumentException(
                    "\"" + typed + "\" is no call id: expected one from the list of calls, or its first 4 characters");
        }
        return call -> call.callId().toString().replace("-", "").startsWith(digits);
    }

    private static Instant time(String name, String value) {
        try {
            return Instant.parse(value);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "The filter " + name + " is \"" + value + "\": expected a time such as 2026-03-01T12:00:00Z");
        }
    }
}
