package org.eatf.callcontrol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.callcontrol.flow.Streams.audio;

import java.time.Duration;
import java.util.List;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Outcome;
import org.eatf.callcontrol.fact.Party;
import org.eatf.callcontrol.flow.FlowTest;
import org.eatf.callcontrol.flow.Peer;
import org.eatf.callcontrol.flow.PeerDialog;
import org.eatf.callcontrol.flow.Streams;
import org.eatf.callcontrol.message.SipMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnchoringTest extends FlowTest {

    private static final String[] ODD_HEADERS = {
        "X-Latin:\u00e9\u00ff  spaced ", "Date: yesterday", "subject: folded\r\n\tline", "User-Agent: (open"
    };

    @Test
    void theEatfOwnsTheDialogsHeadersAndLowersMaxForwards() {
        ring();
        assertThat(forwarded.items("via")).singleElement().asString().contains("eatf.invalid");
        assertThat(forwarded.items("record-route")).containsExactly("<sip:eatf.invalid;lr>");
        assertThat(forwarded.callId()).isNotEqualTo(invite.callId());
        assertThat(forwarded.text("from"))
                .startsWith("\"Caller\" <sip:+15555550100@ims.example>;tag=")
                .doesNotContain(ue.dialog.tag);
        assertThat(forwarded.text("max-forwards")).isEqualTo("67");
        answer();
        assertThat(answer.toTag()).isNotEmpty().isNotEqualTo(psap.dialog.tag);
        assertThat(answer.cseq()).isEqualTo(invite.cseq());
    }

    @Test
    void everythingElsePassesByteForByte() {
        ring(ODD_HEADERS);
        assertThat(forwarded.toString())
                .contains(String.join("\r\n", ODD_HEADERS), ue.dialog.contact)
                .endsWith(invite.body());
        psap.replies(forwarded, 486, ODD_HEADERS);
        assertThat(ue.gets(486, invite).toString()).contains(String.join("\r\n", ODD_HEADERS));
        assertThat(ending())
                .extracting(Fact.CallEnded::outcome, Fact.CallEnded::endedBy)
                .containsExactly(Outcome.REJECTED, Party.PSAP);
        nothingIsLeft();
    }

    @Test
    void sdpIsNotRewrittenBeforeATransfer() {
        establish();
        String odd = "v=0\no=other 1 999 IN IP4 192.0.2.10\ns=\nc=IN IP4 192.0.2.10\nm=audio 4002 RTP/AVP 0";
        assertThat(renegotiate(ue, psap, psap.sdp(audio(5000)), odd).get(0).body())
                .isEqualTo(odd);
    }

    @Test
    void theTrailIsToldWhoCalledFromWhereAndWhoAnswered() {
        String body = "--b\r\nContent-Type: application/sdp\r\n\r\n" + ue.sdp(audio(4000))
                + "\r\n--b\r\nContent-Type: application/pidf+xml\r\n\r\n<presence/>\r\n--b--\r\n";
        invite = network.inject(PeerDialog.with(
                        ue.dialog.dial("urn:service:sos.police"),
                        ROUTE,
                        "P-Asserted-Identity: <sip:a@ims.example>, <tel:+1-555-555-0101>",
                        "P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=said, 3GPP-E-UTRAN;utran-cell-id-3gpp=known;network-provided",
                        "P-Charging-Vector: icid-value=\"abc\";orig-ioi=x",
                        "Geolocation: <cid:here>")
                .withBody("multipart/mixed;boundary=b", body));
        forwarded = psap.picksUp();
        answer("P-Asserted-Identity: <sip:desk@psap.example>");
        Fact.CallStarted started = network.last(Fact.CallStarted.class);
        assertThat(started)
                .isEqualTo(new Fact.CallStarted(
                        started.callId(),
                        "urn:gsma:imei:35209900-176148-0",
                        "35209900176148",
                        "+15555550101",
                        "urn:service:sos.police",
                        "known",
                        "abc",
                        "<cid:here>",
                        "<presence/>"));
        assertThat(network.last(Fact.CallAnswered.class).psap()).isEqualTo("sip:desk@psap.example");
        assertThat(network.facts(Fact.LegOpened.class))
                .extracting(Fact.LegOpened::sipCallId)
                .containsExactly(invite.callId(), forwarded.callId());
    }

    @ParameterizedTest
    @ValueSource(strings = {"INFO", "UPDATE", "OPTIONS", "MESSAGE", "REFER", "NOTIFY", "NEWFANGLED"})
    void everyInDialogMethodIsRelayedBothWays(String method) {
        establish();
        for (List<Peer> ends : List.of(List.of(ue, psap), List.of(psap, ue))) {
            SipMessage sent = ends.get(0).sends(method, "X-Asked: 1");
            assertThat(ends.get(1).accepts(method, "X-Told: 2").text("x-asked")).isEqualTo("1");
            assertThat(ends.get(0).gets(200, sent).text("x-told")).isEqualTo("2");
        }
    }

    @Test
    void aPrackNamesTheInviteOfItsOwnLeg() {
        ring();
        psap.replies(forwarded, 183, "Require: 100rel", "RSeq: 9021", psap.sdp(audio(5000)));
        SipMessage progress = ue.gets(183, invite);
        network.passSeconds(0.5);
        assertThat(network.copiesOf(progress)).isEqualTo(2);
        ue.gets(481, ue.pracks(progress.with("RSeq", "1")));
        SipMessage prack = ue.pracks(progress);
        assertThat(psap.accepts("PRACK").text("rack")).isEqualTo("9021 " + forwarded.cseq() + " INVITE");
        ue.gets(200, prack);
        psap.replies(forwarded, 183, "Require: 100rel", "RSeq: 9021", psap.sdp(audio(5000)));
        network.passSeconds(10);
        assertThat(network.copiesOf(progress)).isEqualTo(2);
    }

    @Test
    void aReinviteWithoutAnOfferCarriesTheAnswerInItsAck() {
        establish();
        SipMessage sent = psap.sends("INVITE");
        assertThat(ue.accepts("INVITE", ue.sdp(audio(4002))).body()).isEmpty();
        SipMessage ok = psap.gets(200, sent);
        psap.acks(ok, psap.sdp(audio(5002)));
        assertThat(Streams.of(ok)).containsExactly("audio 4002");
        assertThat(Streams.of(ue.gets("ACK"))).containsExactly("audio 5002");
    }

    @Test
    void the2xxIsRepeatedUntilItsOwnAck() {
        establish();
        SipMessage sent = ue.sends("INVITE", ue.sdp(audio(4002)));
        psap.accepts("INVITE", psap.sdp(audio(5000)));
        SipMessage ok = ue.gets(200, sent);
        ue.acks(answer);
        network.staysQuietFor(11.5);
        assertThat(network.copiesOf(ok))
                .as("after 0, 0.5, 1.5, 3.5, 7.5 and 11.5 s")
                .isEqualTo(6);
        ue.acks(ok);
        psap.gets("ACK");
        network.staysQuietFor(60);
        assertThat(network.copiesOf(ok)).isEqualTo(6);
    }

    @Test
    void eachRepeated2xxGetsTheAckAgain() {
        ring().pickUp();
        psap.replies(forwarded, 200);
        network.isQuiet();
        ue.acks(answer);
        SipMessage ack = psap.gets("ACK");
        psap.replies(forwarded, 200);
        network.passSeconds(40);
        psap.replies(forwarded, 200);
        assertThat(network.copiesOf(ack)).isEqualTo(3);
    }

    @Test
    void aByeIsAnsweredAtOnceAndItsRelayWaitsForTheAck() {
        ring().pickUp();
        psap.leaves("Reason: Q.850;cause=16;text=\"Ann\"");
        psap.gets("ACK");
        network.staysQuietFor(5);
        ue.acks(answer);
        assertThat(ue.accepts("BYE").text("reason")).contains("cause=16");
        assertThat(ending().reason()).isEqualTo("BYE from the PSAP, Q.850 cause 16");
        nothingIsLeft();
    }

    @Test
    void a2xxThatIsNeverAcknowledgedReleasesTheCall() {
        ring().pickUp();
        network.staysQuietFor(31.9);
        network.passSeconds(0.1);
        psap.gets("ACK");
        psap.accepts("BYE");
        ue.accepts("BYE");
        assertThat(ending().outcome()).isEqualTo(Outcome.RELEASED);
        nothingIsLeft();
    }

    @Test
    void byesThatCrossAreBothAnswered() {
        establish();
        ue.leaves();
        psap.leaves();
        psap.accepts("BYE");
        assertThat(network.facts(Fact.CallEnded.class))
                .singleElement()
                .extracting(Fact.CallEnded::endedBy)
                .isEqualTo(Party.UE);
        nothingIsLeft();
    }

    @Test
    void offersThatCrossGet491() {
        establish();
        SipMessage first = ue.sends("INVITE", ue.sdp(audio(4002)));
        SipMessage seen = psap.gets("INVITE");
        psap.gets(491, psap.sends("INVITE", psap.sdp(audio(5002))));
        psap.gets(491, psap.sends("UPDATE", psap.sdp(audio(5002))));
        assertThat(ue.gets(500, ue.sends("INVITE", ue.sdp(audio(4004)))).header("retry-after"))
                .isNotNull();
        psap.replies(seen, 491);
        ue.gets(491, first);
        renegotiate(psap, ue, ue.sdp(audio(4000)), psap.sdp(audio(5002)));
    }

    @Test
    void aRefusedOfferLeavesTheSessionAsItWas() {
        establish();
        SipMessage hold = ue.sends("INVITE", ue.sdp(audio(4000, "inactive")));
        psap.replies(psap.gets("INVITE"), 488);
        ue.gets(488, hold);
        transfer();
    }

    @Test
    void aReinviteThatOvertakesTheAckIsTaken() {
        ring().pickUp();
        SipMessage sent = ue.sends("INVITE", ue.sdp(audio(4002)));
        psap.gets("ACK");
        psap.accepts("INVITE", psap.sdp(audio(5000)));
        ue.acks(answer);
        ue.acks(ue.gets(200, sent));
        psap.gets("ACK");
        network.staysQuietFor(60);
    }

    @Test
    void aReinviteThatOvertakesAnAckWithTheAnswerGets491() {
        establish();
        SipMessage sent = ue.sends("INVITE");
        psap.accepts("INVITE", psap.sdp(audio(5002)));
        ue.gets(200, sent);
        ue.gets(491, ue.sends("INVITE", ue.sdp(audio(4002))));
    }

    @Test
    void aRequestThatOvertakesTheAnswerDoesNotCostTheCall() {
        ring().pickUp();
        SipMessage update = psap.sends("UPDATE", psap.sdp(audio(5002)));
        ue.replies(ue.gets("UPDATE"), 481);
        psap.gets(491, update);
    }

    @Test
    void aPrackAfterItsReinviteHasFailedGets481() {
        establish();
        SipMessage sent = ue.sends("INVITE");
        SipMessage seen = psap.gets("INVITE");
        psap.replies(seen, 183, "Require: 100rel", "RSeq: 1", psap.sdp(audio(5002)));
        SipMessage offer = ue.gets(183, sent);
        psap.replies(seen, 488);
        ue.gets(488, sent);
        ue.gets(481, ue.pracks(offer, ue.sdp(audio(4000))));
    }

    @Test
    void aRepeatThatMeetsNoTransactionIsRelayedOnce() {
        establish();
        SipMessage info = network.inject(ue.sends("INFO"));
        psap.accepts("INFO");
        ue.gets(200, info);
    }

    @Test
    void aRequestOutOfOrderGets500() {
        establish();
        ue.gets(500, network.inject(ue.dialog.request("INFO", 3)));
    }

    @Test
    void aCancelledReinviteIsCancelledOnTheOtherLeg() {
        establish();
        SipMessage sent = psap.sends("INVITE", psap.sdp(audio(5002)));
        SipMessage seen = ue.gets("INVITE");
        psap.cancels(sent);
        assertThat(ue.accepts("CANCEL").branch()).isEqualTo(seen.branch());
        ue.replies(seen, 487);
        psap.gets(487, sent);
    }

    @Test
    void aReinviteThatIsNeverAnsweredEndsWithoutEndingTheCall() {
        establish();
        SipMessage sent = psap.sends("INVITE", psap.sdp(audio(5002)));
        ue.gets("INVITE");
        network.pass(Duration.ofMinutes(4));
        ue.gets("CANCEL");
        psap.gets(408, sent);
        transfer();
    }

    @Test
    void anOperatorCanReleaseACall() {
        establish();
        network.node.tell(network.node.calls().get(0).id(), new Event.Release("stuck"));
        ue.accepts("BYE");
        psap.accepts("BYE");
        assertThat(ending())
                .extracting(Fact.CallEnded::outcome, Fact.CallEnded::endedBy, Fact.CallEnded::reason)
                .containsExactly(Outcome.RELEASED, Party.OPERATOR, "stuck");
        nothingIsLeft();
    }
}
