package org.eatf.callcontrol;

import static org.assertj.core.api.Assertions.assertThat;

import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Outcome;
import org.eatf.callcontrol.flow.FlowTest;
import org.eatf.callcontrol.message.SipMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NextHopTest extends FlowTest {

    @Test
    void theRemainingRoutesComeFirstAndStayUnchanged() {
        network.tune(tuning -> tuning.nextHop = "sip:other.example");
        ring("Route: <sip:192.0.2.1:5060;lr>,<sip:a.example;lr;>;x=1", "Route: \"B, b\" <sip:b.example;lr>");
        assertThat(forwarded.items("route")).containsExactly("<sip:a.example;lr;>;x=1", "\"B, b\" <sip:b.example;lr>");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sip:ecscf.example;transport=tcp|<sip:ecscf.example;transport=tcp;lr>",
                "192.0.2.5:5070|<sip:192.0.2.5:5070;lr>",
                "sip:ecscf.example;lr|<sip:ecscf.example;lr>",
                "[2001:db8::5]:5070|<sip:[2001:db8::5]:5070;lr>"
            })
    void elseTheConfiguredNextHop(String configured, String route) {
        network.tune(tuning -> tuning.nextHop = configured);
        assertThat(ring("Route: <sip:192.0.2.1;lr>").forwarded.items("route")).containsExactly(route);
    }

    @Test
    void elseTheTopRecordRoute() {
        ring("Route: <sip:192.0.2.1;lr>", "Record-Route: <sip:ecscf.example;lr>, <sip:pcscf.example;lr>");
        assertThat(forwarded.items("route")).containsExactly("<sip:ecscf.example;lr>");
    }

    @Test
    void withNoneOfThem503AndAnAlarm() {
        ue.gets(503, network.inject(ue.dialog.dial("urn:service:sos").without("Record-Route")));
        assertThat(network.effects).contains(new Effect.NoNextHop());
        assertThat(network.decisions()).contains(DecisionKind.NO_NEXT_HOP);
        nothingIsLeft();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<sip:eatf@192.0.2.1;transport=tcp;lr>",
                "<sip:[2001:DB8:0:0::0001]:5060;lr>",
                "<sip:eatf-pool.example;lr>",
                "<sip:eatf.example:5060;lr>"
            })
    void theEatfsOwnRouteIsKnownInAnySpelling(String own) {
        assertThat(ring("Route: " + own + ", " + WAY_BACK).forwarded.items("route"))
                .containsExactly(WAY_BACK);
    }

    @Test
    void aTopRouteThatIsNotTheEatfsStays() {
        assertThat(ring("Route: <sip:192.0.2.1:5070;lr>").forwarded.items("route"))
                .containsExactly("<sip:192.0.2.1:5070;lr>");
    }

    @ParameterizedTest
    @CsvSource({"TIMEOUT,408", "TRANSPORT,503"})
    void aNextHopThatCannotBeReachedFailsTheCall(Event.Cause cause, int status) {
        ring();
        network.node.fromWire(new Event.Unanswered(forwarded, cause));
        ue.gets(status, invite);
        assertThat(ending().outcome()).isEqualTo(Outcome.FAILED);
        nothingIsLeft();
    }

    @Test
    void requestsFollowTheRouteSetOfTheirLeg() {
        ring("Record-Route: <sip:e.example;lr>, <sip:p.example;lr>");
        answer("Record-Route: <sip:far.example;lr>, <sip:near.example;lr>, <sip:192.0.2.1;lr>");
        assertThat(answer.items("record-route"))
                .containsExactly("<sip:eatf.invalid;lr>", "<sip:e.example;lr>", "<sip:p.example;lr>");
        SipMessage up = ue.sends("INFO");
        assertThat(psap.accepts("INFO").items("route"))
                .containsExactly("<sip:near.example;lr>", "<sip:far.example;lr>");
        ue.gets(200, up);
        psap.leaves();
        assertThat(ue.accepts("BYE").items("route")).containsExactly("<sip:e.example;lr>", "<sip:p.example;lr>");
    }

    @Test
    void aStrictRouterGetsItselfAsTheRequestUri() {
        ring("Record-Route: <sip:strict.example>, <sip:p.example;lr>").answer();
        psap.leaves();
        SipMessage bye = ue.accepts("BYE");
        assertThat(bye.requestUri()).isEqualTo("sip:strict.example");
        assertThat(bye.items("route")).containsExactly("<sip:p.example;lr>", "<sip:ue1@host.example>");
    }

    @Test
    void aTargetRefreshMovesLaterRequests() {
        establish();
        SipMessage update = ue.sends("UPDATE", "Contact: <sip:moved@ue.example>");
        psap.accepts("UPDATE", "Contact: <sip:moved@psap.example>");
        ue.gets(200, update);
        SipMessage info = ue.sends("INFO");
        assertThat(psap.accepts("INFO").requestUri()).isEqualTo("sip:moved@psap.example");
        ue.gets(200, info);
        psap.leaves();
        assertThat(ue.accepts("BYE").requestUri()).isEqualTo("sip:moved@ue.example");
    }
}
