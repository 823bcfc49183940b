package org.eatf.callcontrol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.callcontrol.flow.Streams.audio;

import java.time.Duration;
import java.util.List;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.call.CallFormat;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Outcome;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.callcontrol.flow.EarlyFlowTest;
import org.eatf.callcontrol.flow.PeerDialog;
import org.eatf.callcontrol.flow.Streams;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.internal.InviteTransaction;
import org.junit.jupiter.api.Test;

/** A call that is taken up by another process before its answer. */
class RingingRecoveryTest extends EarlyFlowTest {
    private static final InviteTransaction BY_DISPATCHER = new InviteTransaction("", "the adaptor's words");

    @Test
    void aRingingCallIsAnsweredAfterARestart() {
        ring();
        InviteTransaction transaction =
                new InviteTransaction(network.node.settings.ownAddresses().get(0), "state");
        nextHopTries(transaction);
        nextHopTries(transaction);
        assertThat(effects(Effect.Store.class))
                .as("the first 100 alone changes what is stored")
                .hasSize(1);

        restart(20);

        assertThat(effects(Effect.Resume.class)).containsExactly(new Effect.Resume(forwarded, transaction, true));
        assertThat(network.copiesOf(forwarded)).isOne();
        answer().transfer();
        sourceIsReleased();
        hangUp(msc, psap);
        assertThat(ending().outcome()).isEqualTo(Outcome.COMPLETED);
    }

    @Test
    void aRefusalWakesItAndIsShownToTheResumedTransaction() {
        ring();
        nextHopTries(BY_DISPATCHER);
        network.node.inherit(Duration.ZERO);

        psap.replies(forwarded, 486);

        ue.gets(486, invite);
        assertThat(network.effects)
                .filteredOn(effect -> effect instanceof Effect.Resume || effect instanceof Effect.Conclude)
                .hasExactlyElementsOfTypes(Effect.Resume.class, Effect.Conclude.class);
        nothingIsLeft();
    }

    @Test
    void itIsCancelledByACancelThatAStatelessProxyHasGivenAnotherBranch() {
        String cscf = "SIP/2.0/UDP ecscf.example;branch=z9hG4bKcscf";
        invite = network.inject(
                PeerDialog.with(ue.dialog.dial("urn:service:sos"), ROUTE).plus("Via", cscf));
        forwarded = psap.picksUp();
        nextHopTries(BY_DISPATCHER);
        restart(1);
        SipMessage cancel = PeerDialog.cancel(invite).without("Via");

        SipMessage ofAnotherCopy = network.inject(
                cancel.plus("Via", "SIP/2.0/UDP 192.0.2.9;branch=z9hG4bKa").plus("Via", cscf + "2"));
        ue.gets(200, ofAnotherCopy);
        network.isQuiet();

        ue.gets(
                200,
                network.inject(cancel.plus("Via", "SIP/2.0/UDP 192.0.2.9;branch=z9hG4bKb")
                        .plus("Via", cscf)));
        ue.gets(487, invite);
        assertThat(psap.gets("CANCEL").branch()).isEqualTo(forwarded.branch());
    }

    @Test
    void anInviteThatHasHadNoResponseIsSentAgainAndARefusalOfThatCopyEndsNothing() {
        ring();

        restart(1);

        assertThat(network.copiesOf(forwarded)).isEqualTo(2);
        network.inject(forwarded.response(482, "merged"));
        answer();
    }

    @Test
    void aCallWhoseAnswerWouldGoToTheLostNodeIsEndedSoThatTheCallerDialsAgain() {
        ring();
        nextHopTries(new InviteTransaction("192.0.2.99:5060", "state"));

        restart(1);

        ue.gets(480, invite);
        psap.gets("CANCEL");
        assertThat(effects(Effect.Resume.class))
                .extracting(Effect.Resume::retransmit)
                .containsExactly(false);
        assertThat(ending().reason()).startsWith("still ringing, and lost to the restart");
    }

    @Test
    void soIsOneThatARequestHadWokenBeforeThatWasKnown() {
        progress(BOTH, BOTH, true);
        nextHopTries(new InviteTransaction("192.0.2.99:5060", "state"));
        network.node.inherit(Duration.ZERO);
        SipMessage info = ue.sends("INFO");
        psap.accepts("INFO");
        ue.gets(200, info);

        network.node.ownerIsGone();

        ue.gets(480, invite);
        psap.gets("CANCEL");
    }

    @Test
    void whileThatNodeMayLiveAnMscIsSentAwayAndTheCallLeftToIt() {
        progress(BOTH, BOTH, true);
        nextHopTries(new InviteTransaction("192.0.2.99:5060", "state"));
        network.node.inherit(Duration.ZERO);

        isRefused(480, RELIABLE);

        assertThat(lastTransfer().reason()).contains("out of reach");
        assertThat(network.node.calls()).singleElement().matches(Call::isDormant);
    }

    @Test
    void aCopyFromBeforeTheAnswerIsNotWokenByWhatItCanOnlyRefuse() {
        ring();
        byte[] stale = CallFormat.write(network.node.calls().get(0));
        answer();
        network.node.adopt(stale);

        isRefused(480);
        ue.gets(481, ue.sends("INFO"));

        assertThat(network.copiesOf(forwarded)).isOne();
        assertThat(network.node.calls()).singleElement().matches(Call::isDormant);
    }

    @Test
    void aFirstCopyThatIsNeverHeardOfDoesNotKeepTheCallerWaiting() {
        ring();
        restart(1);
        network.inject(forwarded.response(482, "merged"));

        network.staysQuietFor(31.9);
        network.passSeconds(0.1);

        ue.gets(480, invite);
        psap.gets("CANCEL");
    }

    @Test
    void anInviteThatTheDispatcherSendsBackIsRefusedByNameAndNotAnchoredAgain() {
        ring();

        SipMessage looped = network.inject(forwarded
                .without("Via")
                .plus("Via", "SIP/2.0/UDP 192.0.2.9;branch=z9hG4bKb")
                .plus("Via", "SIP/2.0/UDP 192.0.2.9:5060;branch=z9hG4bKa;rport=5060"));

        network.take(
                "the refusal",
                response -> response.status() == 482 && response.branch().equals(looped.branch()));
        assertThat(network.last(Fact.Decision.class).detail()).contains("eatf.sip.dispatcher");
    }

    @Test
    void aCancelThatMayNotHaveLeftIsSentAgainInTheResumedTransaction() {
        ring();
        nextHopTries(BY_DISPATCHER);
        ue.cancels(invite);
        ue.gets(487, invite);
        SipMessage cancel = psap.gets("CANCEL");

        restart(1);

        assertThat(effects(Effect.Resume.class))
                .extracting(Effect.Resume::retransmit)
                .containsExactly(false);
        assertThat(network.copiesOf(cancel)).isEqualTo(2);
    }

    @Test
    void aDormantRingingCallIsTransferredAndThenAnsweredOnTheTargetLeg() {
        progress(BOTH, BOTH, true);
        nextHopTries(BY_DISPATCHER);
        network.node.inherit(Duration.ofSeconds(60));

        moves();
        restart(60);

        psapAnswers();
        assertThat(lastTransfer().result()).isEqualTo(TransferResult.COMPLETED);
        network.pass(network.node.settings.sourceReleaseDelay());
        ue.gets(480, invite);
    }

    @Test
    void anMscThatOwesItsPrackIsGivenItsTimeAgain() {
        progress(BOTH, BOTH, true);
        nextHopTries(BY_DISPATCHER);
        SipMessage progress = switches();

        restart(40);

        assertThat(network.copiesOf(progress)).isEqualTo(2);
        announced(progress);
        assertThat(lastTransfer().result()).isEqualTo(TransferResult.COMPLETED);
    }

    @Test
    void anMscThatWaitsForTheAnswerGoesOnWaiting() {
        progress(BOTH, BOTH, true);
        nextHopTries(BY_DISPATCHER);
        requestTransfer(RELIABLE);
        psap.replies(psap.gets("UPDATE"), 405);
        msc.gets(180, request);

        restart(60);
        network.staysQuietFor(60);
        psap.replies(forwarded, 200);

        psap.gets("ACK");
        completeTransfer();
        assertThat(network.facts(Fact.TransferEnded.class))
                .extracting(Fact.TransferEnded::result)
                .containsExactly(TransferResult.COMPLETED);
    }

    @Test
    void aPrackThatWasBeingRelayedIsAcceptedAndSentAgain() {
        ring(RELIABLE);
        nextHopTries(BY_DISPATCHER);
        psap.replies(forwarded, 183, "Require: 100rel", "RSeq: 1", psap.sdp(audio(5000)));
        SipMessage prack = ue.pracks(ue.gets(183, invite), ue.sdp(audio(4002)));
        SipMessage lost = psap.gets("PRACK");

        restart(1);

        assertThat(Streams.speechOf(ue.gets(200, prack))).isEqualTo(PSAP_MEDIA);
        SipMessage again = psap.accepts("PRACK");
        assertThat(again.text("rack")).isEqualTo(lost.text("rack"));
        assertThat(again.body()).isEmpty();
        psap.replies(forwarded, 200);
        ue.acks(ue.gets(200, invite));
        psap.gets("ACK");
        assertThat(Streams.speechOf(psap.accepts("INVITE", psap.sdp(audio(5000)))))
                .isEqualTo("192.0.2.10 4002");
        psap.gets("ACK");
    }

    private void nextHopTries(InviteTransaction transaction) {
        network.node.fromWire(new Event.Received(forwarded.response(100, ""), transaction));
    }

    private void restart(int seconds) {
        network.node.inherit(Duration.ofSeconds(seconds));
        network.node.ownerIsGone();
    }

    private <T extends Effect> List<T> effects(Class<T> kind) {
        return network.effects.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
