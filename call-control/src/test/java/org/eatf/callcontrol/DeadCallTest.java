package org.eatf.callcontrol;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.eatf.callcontrol.fact.Outcome;
import org.eatf.callcontrol.flow.FlowTest;
import org.eatf.callcontrol.flow.Peer;
import org.eatf.callcontrol.message.SipMessage;
import org.junit.jupiter.api.Test;

class DeadCallTest extends FlowTest {

    private static final Duration INTERVAL = Duration.ofMinutes(30);
    private static final String TIMER = "Session-Expires: 90;refresher=uac";

    @Test
    void aCallThatAnswersItsProbesLastsForDays() {
        establish();
        for (int round = 0; round < 200; round++) {
            probed(200, 405);
        }
        transfer();
    }

    @Test
    void aMessagePutsTheProbeOff() {
        establish();
        network.pass(INTERVAL.minusSeconds(1));
        refresh(ue, "");
        network.staysQuietFor(INTERVAL.toSeconds() - 1);
    }

    @Test
    void aLapsedSessionIntervalIsProbedAndEachRefreshRenewsIt() {
        ring(TIMER).answer(TIMER);
        assertThat(List.of(forwarded, answer))
                .allMatch(message -> message.text("session-expires").startsWith("90"));
        network.staysQuietFor(80);
        refresh(ue, TIMER);
        network.staysQuietFor(89.9);
        network.passSeconds(0.1);
        ue.accepts("OPTIONS");
        psap.accepts("OPTIONS");
        network.staysQuietFor(600);
    }

    @Test
    void theMscsSessionTimerReplacesTheUes() {
        ring(TIMER).answer(TIMER).requestTransfer("Session-Expires: 300");
        completeTransfer("Session-Expires: 300;refresher=uac");
        assertThat(accepted.text("session-expires")).isEqualTo("300;refresher=uac");
        sourceIsReleased();
        network.staysQuietFor(291);
        network.passSeconds(1);
        msc.accepts("OPTIONS");
        psap.accepts("OPTIONS");
    }

    @Test
    void a481ReleasesTheCall() {
        establish();
        probed(200, 481);
        isReleased(ue);
    }

    @Test
    void threeUnansweredProbesReleaseItAndAnAnswerStartsTheCountAgain() {
        establish();
        for (int status : new int[] {408, 408, 200, 408, 480, 503, 408}) {
            probed(status, 200);
            network.isQuiet();
        }
        probed(408, 200);
        isReleased(ue, psap);
    }

    @Test
    void aProbeCountsOnlyWhileTheNextHopAnswersSomething() {
        establish();
        for (int round = 0; round < 5; round++) {
            network.timesOut(hopCheckAfterASilentProbe());
        }
        for (int round = 0; round < 3; round++) {
            network.isQuiet();
            ue.replies(hopCheckAfterASilentProbe(), 483);
        }
        isReleased(ue, psap);
    }

    @Test
    void aCallMayRingForAnHourButNotForEver() {
        ring();
        psap.replies(forwarded, 180);
        ue.gets(180, invite);
        network.staysQuietFor(Duration.ofMinutes(119).toSeconds());
        network.passSeconds(60);
        ue.gets(480, invite);
        psap.gets("CANCEL");
        network.passSeconds(60);
        nothingIsLeft();
    }

    @Test
    void aRelayed481IsFollowedByAProbe() {
        establish();
        SipMessage info = psap.sends("INFO");
        ue.replies(ue.gets("INFO"), 481);
        psap.gets(481, info);
        ue.replies(ue.gets("OPTIONS"), 481);
        isReleased(psap);
    }

    private void probed(int ueStatus, int psapStatus) {
        network.pass(INTERVAL);
        ue.replies(ue.gets("OPTIONS"), ueStatus);
        psap.replies(psap.gets("OPTIONS"), psapStatus);
    }

    private SipMessage hopCheckAfterASilentProbe() {
        network.pass(INTERVAL);
        psap.accepts("OPTIONS");
        network.timesOut(ue.gets("OPTIONS"));
        SipMessage check = ue.gets("OPTIONS");
        assertThat(List.of(check.text("max-forwards"), check.toTag(), "<" + check.requestUri() + ">"))
                .containsExactly("0", "", ue.dialog.proxy);
        return check;
    }

    private void refresh(Peer refresher, String timer) {
        SipMessage update = refresher.sends("UPDATE", timer);
        psap.accepts("UPDATE", timer);
        refresher.gets(200, update);
    }

    private void isReleased(Peer... told) {
        Stream.of(told).forEach(peer -> peer.accepts("BYE"));
        assertThat(ending().outcome()).isEqualTo(Outcome.RELEASED);
        nothingIsLeft();
    }
}
