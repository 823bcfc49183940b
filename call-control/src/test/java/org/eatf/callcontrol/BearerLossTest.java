package org.eatf.callcontrol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.callcontrol.flow.Streams.audio;

import java.time.Duration;
import java.util.List;
import org.eatf.callcontrol.flow.FlowTest;
import org.eatf.callcontrol.flow.Streams;
import org.eatf.callcontrol.message.SipMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BearerLossTest extends FlowTest {

    @Test
    void aTransferWithinTheWaitSucceedsAlsoAfterA488() {
        establish();
        ue.leaves(BEARER_LOST);
        network.staysQuietFor(4);
        isRefused(488, msc.sdp(Streams.codecs(6000, "97 AMR/8000")));
        network.staysQuietFor(3.9);
        transfer();
        network.staysQuietFor(60);
        hangUp(msc, psap);
        nothingIsLeft();
    }

    @Test
    void withoutOneThePsapGetsTheBye() {
        establish();
        ue.leaves(BEARER_LOST);
        network.staysQuietFor(7.999);
        network.passSeconds(0.001);
        assertThat(psap.accepts("BYE").hasReason("SIP", 503)).isTrue();
        assertThat(ending().reason()).isEqualTo("the source leg was lost, and no transfer followed");
        nothingIsLeft();
    }

    @ParameterizedTest
    @CsvSource({"true,8", "false,8", "false,0"})
    void theEndDoesNotDenyATransferThatThePsapRefused(boolean lostFirst, int wait) {
        network.tune(tuning -> tuning.bearerLossWait = Duration.ofSeconds(wait));
        establish();
        if (lostFirst) {
            ue.leaves(BEARER_LOST);
        }
        requestTransfer();
        SipMessage offer = psap.gets("INVITE");
        if (!lostFirst) {
            ue.leaves(BEARER_LOST);
        }
        psap.replies(offer, 500);
        msc.gets(500, request);
        network.passSeconds(wait);
        psap.accepts("BYE");

        assertThat(ending().reason()).isEqualTo("the source leg was lost, and the transfer did not complete");
    }

    @Test
    void theEndDoesNotDenyARequestWhose488WasNeverMended() {
        establish();
        ue.leaves(BEARER_LOST);
        isRefused(488, msc.sdp(Streams.codecs(6000, "97 AMR/8000")));
        network.passSeconds(8);
        psap.accepts("BYE");

        assertThat(ending().reason()).isEqualTo("the source leg was lost, and the transfer did not complete");
    }

    @Test
    void theEndDoesNotDenyAnEarlierTransferThatCompleted() {
        establish().transfer();
        returnToSource();
        msc.accepts("BYE");
        ue.leaves(BEARER_LOST);
        network.passSeconds(8);
        psap.accepts("BYE");

        assertThat(ending().reason()).isEqualTo("the source leg was lost, and no further transfer completed");
    }

    @Test
    void thePsapsOffersGet491AndItsRefreshesSucceed() {
        establish();
        SipMessage pending = psap.sends("INVITE", psap.sdp(audio(5002)));
        ue.gets("INVITE");
        ue.leaves(BEARER_LOST);
        psap.gets(491, pending);
        psap.gets(491, psap.sends("UPDATE", psap.sdp(audio(5002))));
        assertThat(psap.gets(200, psap.sends("UPDATE", "Session-Expires: 90;refresher=uac"))
                        .text("session-expires"))
                .startsWith("90");
        transfer();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"RELEASE_CAUSE;cause=3", "Q.850;cause=16, failure_cause ; cause=1", "FAILURE_CAUSE;cause=2"})
    void aUeOrAProxyMayReportTheLossInItsOwnProtocol(String reason) {
        establish();
        ue.leaves("Reason: " + reason);
        transfer();
    }

    @ParameterizedTest
    @CsvSource({"SIP;cause=503,false", "RELEASE_CAUSE;cause=1,false", "q.850;cause=41,true"})
    void theReasonsAreASetting(String reason, boolean kept) {
        network.tune(tuning -> tuning.bearerLossReasons = List.of("RELEASE_CAUSE:3", "Q.850:41"));
        establish();
        ue.leaves("Reason: " + reason);
        network.passSeconds(0.1);
        assertThat(network.hasSent("BYE")).isNotEqualTo(kept);
        network.passSeconds(8);
        psap.accepts("BYE");
    }

    @Test
    void aHeldCallIsNotKept() {
        ring(ue.sdp(audio(4000, "inactive"))).answer(psap.sdp(audio(5000, "inactive")));
        ue.leaves(BEARER_LOST);
        psap.accepts("BYE");
    }

    @Test
    void theWaitCanBeSwitchedOff() {
        network.tune(tuning -> tuning.bearerLossWait = Duration.ZERO);
        establish();
        ue.leaves(BEARER_LOST);
        psap.accepts("BYE");
        nothingIsLeft();
    }
}
