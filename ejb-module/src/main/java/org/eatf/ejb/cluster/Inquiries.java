package org.eatf.ejb.cluster;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;

/** The questions that this node has put to the other members, until they have answered or the time is up. Event thread only. */
final class Inquiries {

    /** It outlasts a short pause of the member that is asked, and leaves an MSC time to try again. */
    static final Duration LIMIT = Duration.ofSeconds(2);

    /** A member that cannot be asked is given this long for replicas that are on their way. */
    private static final Duration WITHOUT_ANSWERS = Duration.ofMillis(20);

    private static final int CALLS_IN_A_QUESTION = 100;

    /** A flood of requests for unknown calls, while a member is silent, must not fill the heap. */
    private static final int MOST = 10_000;

    enum Outcome {
        /** By all that are still members. */
        ANSWERED,
        /** A member has said that this node is not in its cluster. */
        EXCLUDED,
        UNANSWERED
    }

    /**
     * One inquiry.
     *
     * @param awaited has a member once for each answer that is due from it
     */
    private record Open(List<String> awaited, Consumer<Outcome> then) {}

    private final Members members;
    private final Platform platform;
    private final Map<Long, Open> open = new LinkedHashMap<>();
    private long asked;

    Inquiries(Members members, Platform platform) {
        this.members = members;
        this.platform = platform;
    }

    boolean isFull() {
        return open.size() >= MOST;
    }

    /** {@code then} runs once, after what the answers hold has been taken in. With no other member, that is at once. */
    void ask(List<UUID> callIds, List<String> keys, Consumer<Outcome> then) {
        long number = ++asked;
        List<String> awaited = new ArrayList<>();
        for (int from = 0; from == 0 || from < callIds.size(); from += CALLS_IN_A_QUESTION) {
            List<UUID> some = callIds.subList(from, Math.min(from + CALLS_IN_A_QUESTION, callIds.size()));
            ClusterMessage question =
                    ClusterMessage.of(new ClusterMessage.Question(number, some, from == 0 ? keys : List.of()));
            for (String member : members.others()) {
                awaited.add(member);
                if (members.answersQuestions(member)) {
                    platform.send(member, question);
                }
            }
        }
        if (awaited.isEmpty()) {
            then.accept(Outcome.ANSWERED);
            return;
        }
        open.put(number, new Open(awaited, then));
        platform.after(LIMIT, () -> close(number, Outcome.UNANSWERED));
        if (members.includeFirstVersion()) {
            List<String> unasked = members.others().stream()
                    .filter(member -> !members.answersQuestions(member))
                    .toList();
            platform.after(WITHOUT_ANSWERS, () -> giveUpOn(number, unasked));
        }
    }

    void answered(String member, long number, boolean excluded) {
        Open inquiry = open.get(number);
        if (excluded) {
            close(number, Outcome.EXCLUDED);
        } else if (inquiry != null && inquiry.awaited().remove(member)) {
            closeIfComplete(number, inquiry);
        }
    }

    void membersChanged() {
        new LinkedHashMap<>(open).forEach((number, inquiry) -> {
            inquiry.awaited().removeIf(member -> !members.contains(member));
            closeIfComplete(number, inquiry);
        });
    }

    private void giveUpOn(long number, List<String> unasked) {
        Open inquiry = open.get(number);
        if (inquiry != null && inquiry.awaited().removeAll(unasked)) {
            Open rest = new Open(
                    inquiry.awaited(),
                    outcome -> inquiry.then().accept(outcome == Outcome.ANSWERED ? Outcome.UNANSWERED : outcome));
            open.put(number, rest);
            closeIfComplete(number, rest);
        }
    }

    private void closeIfComplete(long number, Open inquiry) {
        if (inquiry.awaited().isEmpty()) {
            close(number, Outcome.ANSWERED);
        }
    }

    private void close(long number, Outcome outcome) {
        Open inquiry = open.remove(number);
        if (inquiry != null) {
            inquiry.then().accept(outcome);
        }
    }
}
