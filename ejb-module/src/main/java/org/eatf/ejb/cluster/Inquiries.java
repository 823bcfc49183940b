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

    /** An answer may hold all its calls whole, so more at once would hold up SIP on both nodes. */
    private static final int QUESTIONS_AT_ONCE = 2;

    /** A flood of requests for unknown calls, while a member is silent, must not fill the heap. */
    private static final int MOST = 10_000;

    enum Outcome {
        /** By all that are still members. */
        ANSWERED,
        /** A member has said that this node is not in its cluster. */
        EXCLUDED,
        UNANSWERED
    }

    private static final class Open {
        final List<ClusterMessage> questions;
        final Consumer<Outcome> then;

        /** How many answers have come from each member that has not given all. */
        final Map<String, Integer> awaited = new LinkedHashMap<>();

        Outcome whenComplete = Outcome.ANSWERED;
        boolean askedMore;

        Open(List<ClusterMessage> questions, Consumer<Outcome> then) {
            this.questions = questions;
            this.then = then;
        }
    }

    private final Members members;
    private final Platform platform;
    private final Map<Long, Open> open = new LinkedHashMap<>();
    private long asked;

    Inquiries(Members members, Platform platform) {
        this.members = members;
        this.platform = platform;
    }

    /** Whether an inquiry about many calls has lately had an answer. */
    boolean areAdvancing() {
        return open.values().stream().anyMatch(inquiry -> inquiry.askedMore);
    }

    boolean isFull() {
        return open.size() >= MOST;
    }

    /** {@code then} runs once, after what the answers hold has been taken in. With no other member, that is at once. */
    void ask(List<UUID> callIds, List<String> keys, Consumer<Outcome> then) {
        if (members.others().isEmpty()) {
            then.accept(Outcome.ANSWERED);
            return;
        }
        long number = ++asked;
        Open inquiry = new Open(questions(number, callIds, keys), then);
        open.put(number, inquiry);
        List<String> unasked = new ArrayList<>();
        for (String member : members.others()) {
            inquiry.awaited.put(member, 0);
            if (members.answersQuestions(member)) {
                inquiry.questions.stream()
                        .limit(QUESTIONS_AT_ONCE)
                        .forEach(question -> platform.send(member, question));
            } else {
                unasked.add(member);
            }
        }
        platform.after(LIMIT, () -> timeIsUp(number));
        if (!unasked.isEmpty()) {
            platform.after(WITHOUT_ANSWERS, () -> giveUpOn(number, unasked));
        }
    }

    private static List<ClusterMessage> questions(long number, List<UUID> callIds, List<String> keys) {
        List<ClusterMessage> questions = new ArrayList<>();
        for (int from = 0; from == 0 || from < callIds.size(); from += CALLS_IN_A_QUESTION) {
            List<UUID> some = callIds.subList(from, Math.min(from + CALLS_IN_A_QUESTION, callIds.size()));
            questions.add(ClusterMessage.of(new ClusterMessage.Question(number, some, from == 0 ? keys : List.of())));
        }
        return questions;
    }

    void answered(String member, long number, boolean excluded) {
        Open inquiry = open.get(number);
        if (excluded) {
            close(number, Outcome.EXCLUDED);
        } else if (inquiry != null && inquiry.awaited.containsKey(member)) {
            int answers = inquiry.awaited.merge(member, 1, Integer::sum);
            int next = answers + QUESTIONS_AT_ONCE - 1;
            if (next < inquiry.questions.size()) {
                inquiry.askedMore = true;
                platform.send(member, inquiry.questions.get(next));
            } else if (answers == inquiry.questions.size()) {
                inquiry.awaited.remove(member);
                closeIfComplete(number, inquiry);
            }
        }
    }

    void membersChanged() {
        new LinkedHashMap<>(open).forEach((number, inquiry) -> {
            inquiry.awaited.keySet().removeIf(member -> !members.contains(member));
            closeIfComplete(number, inquiry);
        });
    }

    /** Each question has the whole limit, however many went before it. */
    private void timeIsUp(long number) {
        Open inquiry = open.get(number);
        if (inquiry != null && inquiry.askedMore) {
            inquiry.askedMore = false;
            platform.after(LIMIT, () -> timeIsUp(number));
        } else {
            close(number, Outcome.UNANSWERED);
        }
    }

    private void giveUpOn(long number, List<String> unasked) {
        Open inquiry = open.get(number);
        if (inquiry != null && inquiry.awaited.keySet().removeIf(unasked::contains)) {
            inquiry.whenComplete = Outcome.UNANSWERED;
            closeIfComplete(number, inquiry);
        }
    }

    private void closeIfComplete(long number, Open inquiry) {
        if (inquiry.awaited.isEmpty()) {
            close(number, inquiry.whenComplete);
        }
    }

    private void close(long number, Outcome outcome) {
        Open inquiry = open.remove(number);
        if (inquiry != null) {
            inquiry.then.accept(outcome);
        }
    }
}
