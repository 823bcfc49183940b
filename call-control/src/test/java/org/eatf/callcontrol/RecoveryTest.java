package org.eatf.callcontrol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.callcontrol.flow.Streams.audio;

import java.time.Duration;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.callcontrol.flow.FlowTest;
import org.eatf.callcontrol.message.SipMessage;
import org.junit.jupiter.api.Test;

class RecoveryTest extends FlowTest {

    @Test
    void aRecoveredCallIsTransferredReturnedRenegotiatedAndEndedWithRisingNumbers() {
        establish();
        SipMessage before = renegotiate(ue, psap, psap.sdp(audio(5000)), ue.sdp(audio(4002)))
                .get(0);
        restart(20);
        network.isQuiet();
        SipMessage reinvite = transfer();
        assertThat(reinvite.cseq()).isGreaterThan(before.cseq());
        assertThat(reinvite.body()).contains("o=ue1 7 103 ");
        restart(1);
        assertThat(returnToSource().body()).contains("o=ue1 7 104 ");
        msc.accepts("BYE");
        renegotiate(psap, ue, ue.sdp(audio(4000)), psap.sdp(audio(5002)));
        hangUp(ue, psap);
        assertThat(network.facts(Fact.CallStarted.class))
                .singleElement()
                .extracting(Fact.CallStarted::callId)
                .isEqualTo(ending().callId());
        nothingIsLeft();
    }

    @Test
    void itsTimersResume() {
        establish().transfer();
        restart(5);
        network.staysQuietFor(2.999);
        network.passSeconds(0.001);
        ue.accepts("BYE");
    }

    @Test
    void aFreshTransferIsOfferedAgain() {
        establish().requestTransfer();
        SipMessage lost = psap.gets("INVITE");
        restart(1);
        assertThat(psap.gets("ACK").cseq()).isEqualTo(lost.cseq());
        network.inject(request);
        completeTransfer();
        assertThat(lastTransfer().result()).isEqualTo(TransferResult.COMPLETED);
    }

    @Test
    void aStaleTransferFailsAndThePsapIsToldTheUesMediaAgain() {
        establish().requestTransfer();
        psap.gets("INVITE");
        restart(20);
        psap.gets("ACK");
        msc.gets(480, request);
        mediaIsRestored();
        network.staysQuietFor(60);
    }

    @Test
    void anAckThatWentToTheOldProcessIsMadeUpForByAProbe() {
        establish().requestTransfer();
        switchOver(psap.gets("INVITE"));
        restart(60);
        msc.accepts("OPTIONS");
        assertThat(lastTransfer().result()).isEqualTo(TransferResult.COMPLETED);
        sourceIsReleased();
        network.staysQuietFor(60);
    }

    @Test
    void anMscThatNeverGotThe200LeavesTheCallOnItsSourceLeg() {
        establish().requestTransfer();
        switchOver(psap.gets("INVITE"));
        restart(60);
        msc.replies(msc.gets("OPTIONS"), 481);
        network.passSeconds(32);
        msc.accepts("BYE");
        mediaIsRestored();
    }

    @Test
    void anOfferThatWasBeingRelayedIsRefusedAndUndone() {
        establish();
        SipMessage offer = ue.sends("UPDATE", ue.sdp(audio(4002)));
        psap.gets("UPDATE");
        restart(1);
        ue.gets(491, offer);
        mediaIsRestored();
    }

    @Test
    void whileTheOldOwnerMayLiveNoInheritedTimerEndsALeg() {
        establish();
        ue.leaves(BEARER_LOST);
        network.node.inherit(Duration.ZERO);
        network.staysQuietFor(1799);
        network.passSeconds(1);
        SipMessage probe = psap.gets("OPTIONS");
        assertThat(probe.cseq())
                .as("a higher one would put the old owner out of order")
                .isEqualTo(forwarded.cseq());
        psap.replies(probe, 500);
        network.pass(Duration.ofMinutes(30));
        psap.replies(psap.gets("OPTIONS"), 481);
        nothingIsLeft();
    }

    @Test
    void silenceReleasesAnInheritedCallOnlyWhileTheNextHopAnswers() {
        establish();
        network.node.inherit(Duration.ZERO);
        for (int round = 0; round < 5; round++) {
            network.timesOut(hopCheckAfterASilentProbe());
        }
        for (int round = 0; round < 3; round++) {
            network.isQuiet();
            network.inject(hopCheckAfterASilentProbe().response(483, "proxy"));
        }
        ue.accepts("BYE");
        psap.accepts("BYE");
        nothingIsLeft();
    }

    @Test
    void aMessageOfItsOwnWakesAnInheritedCall() {
        establish();
        network.node.inherit(Duration.ZERO);
        transfer();
        sourceIsReleased();
    }

    @Test
    void theCopyThatWinsGoesOnAboveTheOthersCseq() {
        establish();
        Call original = network.node.calls().get(0);
        network.node.inherit(Duration.ZERO);
        ue.sends("INFO");
        long used = psap.gets("INFO").cseq();
        Context context = network.node.context();
        Call winner = CallControl.handle(
                        original, new Event.Rival(network.node.calls().get(0)), context)
                .call();
        assertThat(CallControl.handle(winner, new Event.Release("over"), context)
                        .effects())
                .filteredOn(Effect.Send.class::isInstance)
                .map(effect -> ((Effect.Send) effect).message())
                .filteredOn(bye -> bye.callId().equals(forwarded.callId()))
                .singleElement()
                .extracting(SipMessage::cseq)
                .isEqualTo(used + 1);
    }

    @Test
    void aByeThatMayNotHaveLeftIsSentAgainWhetherOrNotTheOldOwnerLives() {
        establish();
        ue.leaves("Reason: Q.850;cause=16");
        psap.gets("BYE");
        network.node.inherit(Duration.ZERO);
        assertThat(psap.accepts("BYE").hasReason("Q.850", 16)).isTrue();
        assertThat(network.facts(Fact.CallEnded.class)).hasSize(1);
        nothingIsLeft();
    }

    @Test
    void aRepeatOfTheMscsInviteWakesItsTransfer() {
        establish().requestTransfer();
        psap.gets("INVITE");
        network.node.inherit(Duration.ZERO);
        network.inject(request);
        psap.gets("ACK");
        completeTransfer();
    }

    @Test
    void anAckThatTheOldOwnerHasDealtWithStartsNoTimer() {
        establish().transfer();
        network.node.inherit(Duration.ZERO);
        msc.acks(accepted);
        network.staysQuietFor(60);
    }

    @Test
    void aRepeatThatWakesAStaleTransferDoesNotStartAnother() {
        establish().requestTransfer();
        psap.gets("INVITE");
        network.node.inherit(Duration.ofSeconds(20));
        network.inject(request);
        psap.gets("ACK");
        msc.gets(480, request);
        mediaIsRestored();
        assertThat(network.facts(Fact.TransferRequested.class)).hasSize(1);
    }

    @Test
    void anInheritedCallThatHasEndedTakesARivalAsItsFirstEvent() {
        ring();
        psap.replies(forwarded, 180);
        ue.gets(180, invite);
        SipMessage info = ue.sends("INFO");
        psap.gets("INFO");
        psap.replies(forwarded, 486);
        ue.gets(486, invite);
        ue.gets(487, info);
        Call ended = network.node.calls().get(0);
        Step step = CallControl.handle(CallControl.inherit(ended), new Event.Rival(ended), network.node.context());
        assertThat(step.call()).isNull();
    }

    private SipMessage hopCheckAfterASilentProbe() {
        network.pass(Duration.ofMinutes(30));
        network.timesOut(psap.gets("OPTIONS"));
        SipMessage check = psap.gets("OPTIONS");
        assertThat(check.text("max-forwards")).isEqualTo("0");
        assertThat(check.cseq()).isEqualTo(forwarded.cseq());
        return check;
    }

    private void restart(int seconds) {
        network.node.inherit(Duration.ofSeconds(seconds));
        network.node.ownerIsGone();
    }
}
