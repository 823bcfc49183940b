package org.eatf.callcontrol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.callcontrol.flow.Streams.audio;

import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.flow.FlowTest;
import org.eatf.callcontrol.flow.PeerDialog;
import org.eatf.callcontrol.flow.Streams;
import org.eatf.callcontrol.message.SipMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CancelledHandoverTest extends FlowTest {

    @Test
    void cause31KeepsTheOtherLegsUntilTheTimerExpires() {
        establish().transfer();
        network.passSeconds(3);
        msc.leaves(NORMAL_UNSPECIFIED);
        psap.gets(491, psap.sends("INVITE", psap.sdp(audio(5002))));
        network.staysQuietFor(4.999);
        network.passSeconds(0.001);
        bothAreReleased();
    }

    @Test
    void cause31BeforeTheAckStartsTheTimer() {
        establish().requestTransfer();
        switchOver(psap.gets("INVITE"));
        msc.leaves(NORMAL_UNSPECIFIED);
        network.staysQuietFor(7.999);
        network.passSeconds(0.001);
        bothAreReleased();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "Reason: Q.850;cause=16",
                "Reason: SIP;cause=31",
                "Reason: Q.850;cause=310",
                "Reason: Q.850;text=\";cause=31\""
            })
    void anyOtherByeFromTheMscReleasesAll(String reason) {
        establish().transfer();
        msc.leaves(reason);
        bothAreReleased();
    }

    @Test
    void cause31AfterTheSourceLegHasGoneReleasesAll() {
        establish().transfer();
        ue.leaves();
        msc.leaves(NORMAL_UNSPECIFIED);
        psap.accepts("BYE");
        nothingIsLeft();
    }

    @Test
    void aByeFromTheUeAfterCause31ReleasesAll() {
        establish().transfer();
        msc.leaves(NORMAL_UNSPECIFIED);
        ue.leaves(BEARER_LOST);
        psap.accepts("BYE");
        nothingIsLeft();
    }

    @Test
    void reasonsAreReadLeniently() {
        establish().transfer();
        msc.leaves("reason: X;text=\"a, b\" ,  q.850 ; CAUSE = 031");
        renegotiate(
                ue,
                psap,
                psap.sdp(audio(5000)),
                "Reason: Q.850;cause=127",
                "Reason: sip;\r\n cause=\"487\"",
                ue.sdp(audio(4000)));
        network.staysQuietFor(60);
    }

    @Test
    void theReturnStopsTheTimerAndReleasesTheTargetLeg() {
        establish().transfer();
        returnToSource();
        msc.accepts("BYE");
        network.staysQuietFor(60);
        assertThat(network.decisions()).contains(DecisionKind.RETURNED);
        hangUp(psap, ue);
        nothingIsLeft();
    }

    @Test
    void aReturnWaitsForTheMscsInviteToFinish() {
        establish().requestTransfer();
        SipMessage reinvite = psap.gets("INVITE");
        SipMessage back = ue.sends("INVITE", HANDOVER_CANCELLED, ue.sdp(audio(4000)));
        network.staysQuietFor(2);
        switchOver(reinvite);
        msc.acks(accepted);
        msc.accepts("BYE");
        assertThat(Streams.speechOf(psap.accepts("INVITE", psap.sdp(audio(5000)))))
                .isEqualTo(UE_MEDIA);
        ue.acks(ue.gets(200, back));
        psap.gets("ACK");
        network.staysQuietFor(60);
    }

    @Test
    void aReturnIsTakenThoughAWithdrawnOfferIsUnanswered() {
        establish();
        SipMessage offer = psap.sends("INVITE", psap.sdp(audio(5002)));
        ue.gets("INVITE");
        transfer();
        psap.gets(491, offer);
        ue.gets("CANCEL");
        returnToSource();
        msc.accepts("BYE");
    }

    @Test
    void aRefusedReturnIsRelayedAndThePsapStillGetsTheUesMedia() {
        establish().transfer();
        SipMessage back = ue.sends("INVITE", HANDOVER_CANCELLED, ue.sdp(audio(4000), Streams.video(4500)));
        msc.accepts("BYE");
        psap.replies(psap.gets("INVITE"), 488);
        ue.gets(488, back);
        mediaIsRestored();
    }

    @Test
    void anEcallGetsItsRecvInfoBack() {
        dial("urn:service:sos.ecall.manual", "Recv-Info: EmergencyCallData.eCall.MSD")
                .answer()
                .transfer();
        msc.leaves(NORMAL_UNSPECIFIED);
        assertThat(returnToSource().text("recv-info")).isEqualTo("EmergencyCallData.eCall.MSD");
    }

    @Test
    void theCallCanBeTransferredAnew() {
        establish().transfer();
        returnToSource();
        msc.accepts("BYE");
        anotherMsc(instance(IMEI));
        transfer();
        sourceIsReleased();
        assertThat(CallControl.summary(network.node.calls().get(0)))
                .extracting(CallSummary::transfers, CallSummary::state)
                .containsExactly(2, "on target leg");
    }

    @Test
    void anotherMscMayTakeTheCallWhileTheReturnIsAwaited() {
        establish().transfer();
        msc.leaves(NORMAL_UNSPECIFIED);
        network.passSeconds(6);
        anotherMsc(instance(IMEI));
        transfer();
        network.staysQuietFor(7);
    }

    @Test
    void aReturnWithdrawsTheEatfsOwnOfferAndALateAnswerToItIsMadeGood() {
        establish();
        SipMessage offer = psap.sends("UPDATE", psap.sdp(audio(5002)));
        SipMessage delayed = ue.gets("UPDATE");
        transfer();
        psap.gets(491, offer);
        returnToSource();
        msc.accepts("BYE");
        ue.replies(delayed, 200, ue.sdp(audio(4000)));
        assertThat(Streams.speechOf(ue.accepts("INVITE", ue.sdp(audio(4000))))).isEqualTo(PSAP_MEDIA);
        ue.gets("ACK");
    }

    @Test
    void anAckThatLacksItsAnswerGetsOneAfterATransfer() {
        establish().transfer();
        SipMessage back = ue.sends("INVITE", HANDOVER_CANCELLED);
        msc.accepts("BYE");
        psap.accepts("INVITE", psap.sdp(audio(5000)));
        ue.acks(ue.gets(200, back));
        assertThat(psap.gets("ACK").body()).contains("m=audio");
        mediaIsRestored();
    }

    @Test
    void aReturnThatIsStillWaitingDoesNotUndoALaterTransfer() {
        establish().requestTransfer();
        SipMessage abandoned = psap.gets("INVITE");
        msc.cancels(request);
        msc.gets(487, request);
        SipMessage back = ue.sends("INVITE", HANDOVER_CANCELLED, ue.sdp(audio(4000)));
        anotherMsc(instance(IMEI));
        requestTransfer();
        ue.gets(491, back);
        psap.replies(abandoned, 488);
        completeTransfer();
    }

    @Test
    void aPrackThatTheReturnHasOvertakenIsNoOffer() {
        establish();
        SipMessage sent = ue.sends("INVITE");
        SipMessage seen = psap.gets("INVITE");
        psap.replies(seen, 183, "Require: 100rel", "RSeq: 1", psap.sdp(audio(5000)));
        SipMessage delayed = PeerDialog.with(ue.dialog.prack(ue.gets(183, sent)), ue.sdp(audio(4000)));
        requestTransfer();
        psap.accepts("PRACK");
        psap.replies(seen, 200);
        psap.gets("ACK");
        ue.acks(ue.gets(200, sent));
        completeTransfer();
        SipMessage back = ue.sends("INVITE", HANDOVER_CANCELLED, ue.sdp(audio(4000)));
        msc.accepts("BYE");
        ue.gets(481, network.inject(delayed));
        psap.accepts("INVITE", psap.sdp(audio(5000)));
        assertThat(ue.gets(200, back).body()).contains("m=audio 5000");
    }

    private void bothAreReleased() {
        ue.accepts("BYE");
        psap.accepts("BYE");
        nothingIsLeft();
    }
}
