package org.eatf.callcontrol.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.message.BodyPart;
import org.junit.jupiter.api.Test;

/** Drives call control with random schedules. {@code -Dschedules=N} and {@code -DfirstSeed=S} choose others. */
class SimulationTest {

    private static final long SCHEDULES = Long.getLong("schedules", 10_000);
    private static final long FIRST_SEED = Long.getLong("firstSeed", 0);

    @Test
    void everyScheduleKeepsThePromises() {
        assertThatCode(() -> LongStream.range(FIRST_SEED, FIRST_SEED + SCHEDULES)
                        .parallel()
                        .forEach(seed -> Schedule.run(seed, Sabotage.NONE)))
                .doesNotThrowAnyException();
    }

    @Test
    void theSchedulesReachTheAbnormalCases() {
        Set<String> reached = new HashSet<>();
        LongStream.range(0, 1000).forEach(seed -> reached.addAll(Schedule.run(seed, Sabotage.NONE)));
        assertThat(reached)
                .contains(
                        "COMPLETED ANSWERED",
                        "COMPLETED ALERTING",
                        "COMPLETED PRE_ALERTING",
                        "transfer REFUSED",
                        "transfer CANCELLED",
                        "transfer FAILED",
                        "call COMPLETED",
                        "call RELEASED",
                        "call CANCELLED",
                        "call REJECTED",
                        "call FAILED",
                        "FORK_RELEASED",
                        "SDP_PRUNED",
                        "OFFER_RETRIED",
                        "ACTED_FOR_UE",
                        "HANDOVER_CANCELLED",
                        "RETURNED",
                        "MEDIA_RESTORED",
                        "BEARER_LOSS_WAIT",
                        "PROBED",
                        "PROBE_UNANSWERED",
                        "SESSION_REFRESHED",
                        "TRANSFER_DEFERRED");
    }

    /** Each of these once showed a fault that is rarer than one in 50,000 schedules. */
    @Test
    void theInvariantsHoldInTheRareSchedules() {
        // A repeated PRACK's answer, a takeover after a 481, crossed refreshes, and a return within a re-INVITE.
        LongStream seeds = LongStream.of(833_665, 907_425, 355_420, 892_690);
        assertThat(seeds.mapToObj(seed -> Schedule.run(seed, Sabotage.NONE)))
                .allMatch(reached -> reached.contains("RECOVERED"));
    }

    @Test
    void catchesAnEatfThatIgnoresTheReasonOfABye() {
        isCaught(
                Sabotage.receiving(message -> message.is("BYE") ? message.without("Reason") : message),
                "ended without cause");
    }

    @Test
    void catchesARequestThatGetsNoResponse() {
        isCaught(
                Sabotage.sending(message -> message.status() >= 200 && message.is("INFO") ? null : message),
                "without a final response");
    }

    @Test
    void catchesAnOriginThatChanges() {
        isCaught(
                Sabotage.sending(message -> message.header(Parties.TRANSFER_MARK) == null
                        ? message
                        : message.withBody(BodyPart.SDP, message.body().replace("o=ue", "o=msc"))),
                "o= line changed");
    }

    @Test
    void catchesALegThatIsNeverReleased() {
        isCaught(
                Sabotage.sending(message ->
                        message.isRequest() && message.is("BYE") && message.cseq() == 1_000_000 ? null : message),
                "was left up");
    }

    @Test
    void catchesAPsapThatIsLeftWithOtherMedia() {
        isCaught(
                Sabotage.sending(message -> message.header(Parties.TRANSFER_MARK) == null
                        ? message
                        : message.withBody(BodyPart.SDP, message.body().replace("audio 6000", "audio 4000"))),
                "does not have the serving leg's media");
    }

    @Test
    void catchesAReturnThatIsRefusedBeforeTheAnswer() {
        isCaughtInAJourney(
                Sabotage.receiving(message -> message.is("UPDATE") ? message.without("Reason") : message),
                "its early UPDATE got 488");
    }

    @Test
    void catchesAResponseOnWhichThePsapHangsUp() {
        isCaughtInAJourney(
                Sabotage.sending(
                        message -> message.status() == 500 && message.is("INFO") ? message.response(480, "") : message),
                "its INFO got 480");
    }

    @Test
    void catchesASessionThatIsLeftToExpire() {
        isCaughtInAJourney(
                Sabotage.sending(message -> message.isSuccess() && message.header("session-expires") != null
                        ? message.with("Session-Expires", SessionClock.SECONDS + ";refresher=uas")
                        : message),
                "its session expired");
    }

    @Test
    void catchesAFloodOfProbes() {
        Sabotage flood = new Sabotage() {
            @Override
            public List<Effect> effects(List<Effect> effects) {
                return effects.stream()
                        .flatMap(effect -> effect instanceof Effect.Send send
                                        && send.message().is("OPTIONS")
                                        && send.message().isRequest()
                                ? IntStream.range(0, 30)
                                        .<Effect>mapToObj(copy ->
                                                new Effect.Send(send.message().plus("X-Copy", "" + copy)))
                                : Stream.of(effect))
                        .toList();
            }
        };
        isCaught(flood, "one event caused more than");
    }

    private static void isCaughtInAJourney(Sabotage sabotage, String cause) {
        LongStream journeys = LongStream.range(0, 5000).filter(seed -> new World(seed, sabotage).isFair);
        assertThatThrownBy(() -> journeys.forEach(seed -> Schedule.run(seed, sabotage)))
                .hasMessageContainingAll("is not connected", cause);
    }

    private static void isCaught(Sabotage sabotage, String complaint) {
        // In a journey, the caller who is not connected is noticed first.
        LongStream storms = LongStream.range(0, 5000).filter(seed -> !new World(seed, sabotage).isFair);
        assertThatThrownBy(() -> storms.forEach(seed -> Schedule.run(seed, sabotage)))
                .hasMessageContainingAll("seed ", complaint, "INVITE");
    }
}
