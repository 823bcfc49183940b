package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.eatf.callcontrol.Listing;
import org.eatf.sbb.internal.SteadyClock;
import org.junit.jupiter.api.Test;

/** The other member's time of day is an hour behind this node's, and its monotonic clock a day ahead. */
class MemberClocksTest {

    private static final Instant START = Instant.parse("2030-01-01T12:00:00Z");
    private static final Instant CALL_START = Instant.parse("2030-01-01T11:00:00Z");

    private Duration elapsed = Duration.ZERO;
    private final SteadyClock clock = new SteadyClock(() -> START.plus(elapsed), () -> elapsed.toNanos());
    private final MemberClocks clocks = new MemberClocks(new Stamping(clock, 1));

    @Test
    void aReplicaThatArrivesLateDoesNotSetItsCallsClockBack() {
        clocks.learnFrom(writtenNow(), clock.nanoTime());
        Replica late = writtenNow();

        elapsed = Duration.ofSeconds(30);
        clocks.learnFrom(late, clock.nanoTime());

        assertThat(callTimeOf(late)).isBetween(CALL_START.plusMillis(29_900), CALL_START.plusSeconds(30));
    }

    @Test
    void aReplicaFoundAtJoiningGoesByTheTimeOfDayOnlyUntilItsOwnerWritesAnother() {
        Replica found = writtenNow();
        elapsed = Duration.ofSeconds(5);
        assertThat(callTimeOf(found)).isEqualTo(START.plusSeconds(5));

        assertThat(clocks.learnFrom(writtenNow(), clock.nanoTime())).isTrue();

        assertThat(callTimeOf(found)).isEqualTo(CALL_START.plusSeconds(5));
    }

    @Test
    void aCallsClockNeverResumesBeforeItsStamp() {
        Instant ahead = START.plusSeconds(3600);

        assertThat(callTimeOf(replica(new ClockStamp(CALL_START, ahead, 2, 0)))).isEqualTo(CALL_START);
    }

    /** Later releases must read these bytes. */
    @Test
    void version1OfTheStampIsWrittenAndRead() {
        ClockStamp stamp = new ClockStamp(Instant.ofEpochSecond(1, 2), Instant.ofEpochSecond(3, 4), 5, 6);
        byte[] version1 = HexFormat.of()
                .parseHex("09" + "000000000000000100000002" + "000000000000000300000004" + "0000000000000005"
                        + "0000000000000006" + "45415446434c4b31");

        assertThat(stamp.appendTo(new byte[] {9})).isEqualTo(version1);
        assertThat(ClockStamp.endOf(version1)).isEqualTo(stamp);
        assertThat(ClockStamp.removeFrom(version1)).containsExactly(9);
    }

    private Instant callTimeOf(Replica replica) {
        return clocks.clockOf(replica).fromSteady(clock.instant());
    }

    private Replica writtenNow() {
        Instant now = CALL_START.plus(elapsed);
        return replica(new ClockStamp(now, now, 2, elapsed.plusDays(1).toNanos()));
    }

    private static Replica replica(ClockStamp stamp) {
        Listing listing = new Listing(new UUID(1, 2), CALL_START, Listing.Standing.ACTIVE, Set.of());
        return new Replica(
                "other", CALL_START, true, false, listing, List.of(), stamp.appendTo(new byte[0]), Replica.NEVER, 0);
    }
}
