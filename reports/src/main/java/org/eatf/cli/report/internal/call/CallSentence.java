package org.eatf.cli.report.internal.call;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.report.query.Row;
import org.jspecify.annotations.Nullable;

/** One sentence on what happened in a call, and why it ended. A reason that it does not know is quoted. */
public final class CallSentence {
    private static final Pattern STATUS = Pattern.compile("^\\d{3}: ");
    private static final Pattern REFUSAL = Pattern.compile("the PSAP side answered (\\d+)");
    private static final Pattern BYE_WITH_CAUSES = Pattern.compile("BYE from the \\w+, (.+)");
    private static final Pattern NORMAL_CAUSES =
            Pattern.compile("((SIP cause 200|Q\\.850 cause 16|RELEASE_CAUSE cause 1)(, |$))+");

    private final CallRecord call;
    private final Row facts;

    private CallSentence(CallRecord call) {
        this.call = call;
        facts = call.facts();
    }

    public static String of(CallRecord call, CallDetails details) {
        return "The " + kind(call.facts(), details.ecalls()) + " " + new CallSentence(call).course() + ".";
    }

    private static String kind(Row facts, List<Row> ecalls) {
        String service = facts.text("service").toLowerCase(Locale.ROOT);
        boolean test = service.startsWith("urn:service:test.")
                || ecalls.stream().anyMatch(msd -> Boolean.TRUE.equals(msd.get("test")));
        if (ecalls.isEmpty() && !service.matches("urn:service:.*sos\\.ecall.*")) {
            return test ? "test call" : "call";
        }
        if (test) {
            return "test eCall";
        }
        if (!ecalls.isEmpty()) {
            return Boolean.TRUE.equals(ecalls.get(0).get("automatic")) ? "automatic eCall" : "manual eCall";
        }
        return service.endsWith(".automatic")
                ? "automatic eCall"
                : service.endsWith(".manual") ? "manual eCall" : "eCall";
    }

    private String course() {
        String reason = facts.text("end_reason");
        if (facts.text("ended_by").equals("eatf") && reason.startsWith("503: ")) {
            return reason.endsWith("draining")
                    ? "was refused with 503 because node " + facts.text("node")
                            + " was draining, so the network may have sent it to another node"
                    : "was refused with 503 because " + withoutStatus(reason);
        }
        boolean ended = facts.get("ended_at") != null;
        Instant answeredAt = facts.get("answered_at") == null ? null : facts.time("answered_at");
        List<Row> completed = call.transfers().stream()
                .filter(transfer -> transfer.text("result").equals("completed"))
                .toList();
        List<String> clauses = new ArrayList<>(transfers(completed));
        if (answeredAt == null) {
            clauses.add(ended ? "was not answered" : "has not been answered");
        } else {
            Row first = completed.isEmpty() ? lastAfter(call.transfers(), Instant.MIN) : completed.get(0);
            boolean whileRinging = first != null && first.time("requested_at").isBefore(answeredAt);
            clauses.add(
                    whileRinging ? 1 : 0, "was answered after " + Wording.between(facts, "started_at", "answered_at"));
        }
        String last;
        if (!ended) {
            last = "has no recorded end: it is still " + (answeredAt == null ? "ringing" : "up")
                    + ", or was lost with its node";
        } else if (answeredAt == null) {
            last = "ended after " + Wording.between(facts, "started_at", "ended_at") + ", when " + ending(reason);
        } else {
            last = "lasted " + Wording.between(facts, "answered_at", "ended_at") + ", until " + ending(reason);
        }
        return String.join(", ", clauses) + (clauses.size() > 1 ? ", and " : " and ") + last;
    }

    /** The transfers that completed, and then the last request that did not, unless an MSC had the call by then. */
    private List<String> transfers(List<Row> completed) {
        List<String> clauses = new ArrayList<>();
        Instant since = Instant.MIN;
        if (!completed.isEmpty()) {
            Row last = completed.get(completed.size() - 1);
            since = last.time("requested_at");
            String moved = "to an MSC" + (completed.size() == 1 ? "" : " (" + completed.size() + " transfers in all)");
            Instant lost = firstEvent("bearer_loss_wait", Instant.MIN);
            boolean rescued = lost != null && !lost.isAfter(since);
            clauses.add(
                    rescued ? "lost its bearer but was rescued by a transfer " + moved : "was transferred " + moved);
            if (firstEvent("returned", since) != null) {
                clauses.add("returned to its source leg");
            } else if (firstEvent("handover_cancelled", since) != null) {
                clauses.add("had its handover cancelled");
            } else {
                return clauses;
            }
        }
        String transferred = completed.isEmpty() ? "transferred" : "transferred again";
        Row own = lastAfter(call.transfers(), since);
        Row probable = lastAfter(probableOfThisDevice(), since);
        if (own != null && own.get("result") == null) {
            clauses.add("has a transfer with no recorded result");
        } else if (own != null) {
            clauses.add("was not " + transferred + " (" + whyNot(own) + ")");
        } else if (probable != null) {
            clauses.add("was not " + transferred + " (an MSC's request, probably for it, matched no call)");
        }
        return clauses;
    }

    /** A request with the caller's number and another IMEI is worth a row in the table, but not a claim up here. */
    private List<Row> probableOfThisDevice() {
        return Objects.requireNonNullElse(call.probableTransfers(), List.<Row>of()).stream()
                .filter(request -> request.get("imei") == null
                        || facts.get("imei") == null
                        || request.text("imei").equals(facts.text("imei")))
                .toList();
    }

    private static String whyNot(Row transfer) {
        String reason = withoutStatus(transfer.text("reason"));
        if (reason.startsWith("the call ended: ")) {
            return "it ended during the transfer";
        }
        return reason.startsWith("BYE from the MSC") ? "the MSC withdrew its request" : reason;
    }

    private String ending(String reason) {
        return switch (facts.text("ended_by")) {
            case "operator" -> "an operator" + operator() + " released it with the reason \"" + reason + "\"";
            case "eatf" -> "the EATF ended it because " + ownReason(reason);
            case "psap" -> {
                Matcher refusal = REFUSAL.matcher(reason);
                yield refusal.matches()
                        ? "the PSAP side refused it with " + refusal.group(1)
                        : hangUp("the PSAP", "the PSAP side", reason);
            }
            case "msc" -> hangUp("the caller", "the MSC", reason);
            // A proxy that reports a lost bearer sends a CANCEL too.
            default ->
                reason.startsWith("CANCEL")
                        ? "the caller's side cancelled it"
                        : hangUp("the caller", "the caller's side", reason);
        };
    }

    private static String ownReason(String reason) {
        // Release 0.1.0 adds "no transfer followed" also where one was tried.
        if (reason.startsWith("the source leg was lost")) {
            return "the connection to the caller was lost and no transfer saved it";
        }
        return reason.startsWith("still ringing") ? "it was " + reason : reason;
    }

    /** A BYE with a cause other than a normal end may be the network's, and not the person's. */
    private static String hangUp(String person, String side, String reason) {
        Matcher bye = BYE_WITH_CAUSES.matcher(reason);
        if (bye.matches() && !NORMAL_CAUSES.matcher(bye.group(1)).matches()) {
            return side + " cleared it with " + bye.group(1);
        }
        return reason.startsWith("BYE") ? person + " hung up" : side + " ended it (" + reason + ")";
    }

    private String operator() {
        return call.events().stream()
                .filter(event -> event.text("kind").equals("call_released") && event.get("actor") != null)
                .map(event -> " (" + event.text("actor") + ")")
                .findFirst()
                .orElse("");
    }

    private @Nullable Instant firstEvent(String kind, Instant since) {
        return call.events().stream()
                .filter(event -> event.text("kind").equals(kind))
                .map(event -> event.time("at"))
                .filter(at -> !at.isBefore(since))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Row lastAfter(List<Row> transfers, Instant since) {
        return transfers.stream()
                .filter(transfer -> transfer.time("requested_at").isAfter(since))
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    private static String withoutStatus(String reason) {
        return STATUS.matcher(reason).replaceFirst("");
    }
}
