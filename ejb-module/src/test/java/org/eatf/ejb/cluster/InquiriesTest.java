package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.eatf.ejb.cluster.ClusterMessage.Question;
import org.eatf.ejb.cluster.Inquiries.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An inquiry about more calls than the simulation has. */
class InquiriesTest implements Platform {
    private static final List<UUID> CALLS =
            LongStream.range(0, 20_050).mapToObj(each -> new UUID(1, each)).toList();

    private final Agenda agenda = new Agenda(0, false);
    private final Deque<Question> unanswered = new ArrayDeque<>();
    private final List<Outcome> outcomes = new ArrayList<>();
    private Inquiries inquiries;

    @BeforeEach
    void askAboutAll() {
        Members members = new Members("asker");
        members.see(Set.of("asker", "member"));
        members.learnVersion("member", ClusterMessage.VERSION);
        inquiries = new Inquiries(members, this);
        inquiries.ask(CALLS, List.of(), outcomes::add);
    }

    @Test
    void aSlowMemberIsAskedAFewCallsAtATimeUntilItHasAnsweredForAll() {
        List<UUID> asked = new ArrayList<>();
        while (!unanswered.isEmpty()) {
            assertThat(unanswered).hasSizeLessThanOrEqualTo(2);
            assertThat(outcomes).isEmpty();
            agenda.runFor(900);
            asked.addAll(answerOne());
        }

        assertThat(asked).isEqualTo(CALLS);
        assertThat(outcomes).containsExactly(Outcome.ANSWERED);
    }

    @Test
    void oneThatFallsSilentIsNotWaitedForLong() {
        answerOne();

        agenda.runFor(2 * (int) Inquiries.LIMIT.toMillis() + 1);

        assertThat(outcomes).containsExactly(Outcome.UNANSWERED);
    }

    private List<UUID> answerOne() {
        Question question = unanswered.remove();
        inquiries.answered("member", question.number(), false);
        return question.callIds();
    }

    @Override
    public void send(String member, ClusterMessage message) {
        unanswered.add(message.question());
    }

    @Override
    public void after(Duration delay, Runnable task) {
        agenda.after(delay.toMillis(), task);
    }

    @Override
    public CompletableFuture<Boolean> replicate(UUID callId, byte[] replica) {
        throw new AssertionError("an inquiry writes nothing");
    }

    @Override
    public void store(UUID callId, byte[] state) {
        throw new AssertionError("an inquiry writes nothing");
    }

    @Override
    public void storeEnd(UUID callId, Instant takenOverAt) {
        throw new AssertionError("an inquiry writes nothing");
    }
}
