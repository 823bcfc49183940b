package org.eatf.lab.scenario;

import java.util.Locale;
import java.util.function.BiFunction;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;

/** The flows of an acceptance. Each makes an emergency call: against a real network, play {@link RouteCheck} first. */
public enum Scenario {
    TRANSFER("a call moves to the MSC, and the source access leg is released on time"),
    ECALL("an eCall moves, with an empty Recv-Info towards the PSAP"),
    CANCELLED_HANDOVER("the handover is cancelled, and the call returns to the UE"),
    SDP_CONFLICT("the MSC's only codec has a number that meant another"),
    SDP_PARTIAL_CONFLICT("one of the MSC's two codecs has such a number"),
    TRANSFER_BEFORE_ANSWER("a call moves while it rings"),
    TRANSFER_BEFORE_RINGING("a call moves before it rings"),
    UNKNOWN_DEVICE("the MSC asks for a device that has no call"),
    RETURN_BEFORE_ANSWER("a ringing call moves, and returns to the UE before the answer"),
    REDIAL("the UE dials again without a BYE, and a proxy fails the old call's probe"),
    REDIAL_AFTER_REBOOT("the UE dials again without a BYE, and denies the old call");

    private final String summary;

    Scenario(String summary) {
        this.summary = summary;
    }

    /** Its name on the command line, such as {@code cancelled-handover}. */
    public String title() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String summary() {
        return summary;
    }

    /** Plays it with a test device of its own. Whatever happens, the call is over afterwards. */
    public Verdict play(Lab lab) {
        return play(lab, this == ECALL ? Caller.any().dialling("urn:service:sos.ecall.automatic") : Caller.any());
    }

    public Verdict play(Lab lab, Caller caller) {
        Verdict verdict = Verdict.of(title(), lab.call(caller), call -> script().apply(call, lab.setup()));
        return verdict.explained(Refusals.ofScenario(Refusals.statusIn(verdict.flow())));
    }

    private BiFunction<LabCall, LabSetup, String> script() {
        return switch (this) {
            case TRANSFER -> AnsweredCalls::transfer;
            case ECALL -> (call, setup) -> AnsweredCalls.ecall(call);
            case CANCELLED_HANDOVER -> AnsweredCalls::cancelledHandover;
            case SDP_CONFLICT -> Conflicts::whole;
            case SDP_PARTIAL_CONFLICT -> Conflicts::partial;
            case TRANSFER_BEFORE_ANSWER -> UnansweredCalls::alerting;
            case TRANSFER_BEFORE_RINGING -> UnansweredCalls::preAlerting;
            case UNKNOWN_DEVICE -> (call, setup) -> AnsweredCalls.unknownDevice(call);
            case RETURN_BEFORE_ANSWER -> UnansweredCalls::returning;
            case REDIAL -> (call, setup) -> Redials.probeFailedByProxy(call);
            case REDIAL_AFTER_REBOOT -> (call, setup) -> Redials.probeDeniedByUe(call);
        };
    }
}
