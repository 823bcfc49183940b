package org.eatf.lab.scenario;

import java.util.function.Function;
import org.eatf.lab.Flow;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabFailure;

/**
 * How a scenario went.
 *
 * @param reason one line: what was shown, or what went wrong
 * @param imei the device, by which the audit trail finds the call
 * @param icid the source access leg's charging id
 */
public record Verdict(String name, boolean passed, String reason, String imei, String icid, Flow flow) {

    /** Plays a script, which gives what it has shown, and leaves nothing of its call behind. */
    static Verdict of(String name, LabCall call, Function<LabCall, String> script) {
        boolean passed = false;
        boolean ended;
        String reason;
        try {
            reason = script.apply(call);
            passed = true;
        } catch (LabFailure e) {
            reason = e.reason();
        } finally {
            ended = call.abandon();
        }
        reason += ended ? "" : "; the EATF did not confirm the end of the call";
        return new Verdict(name, passed && ended, reason, call.caller().imei(), call.icid(), call.flow());
    }

    Verdict explained(String advice) {
        return passed ? this : new Verdict(name, false, reason + advice, imei, icid, flow);
    }

    /** The flow as a diagram, with the messages that cleaned up after a failure. */
    public String ladder() {
        return flow.draw();
    }

    @Override
    public String toString() {
        return (passed ? "PASS " : "FAIL ") + name + ": " + reason;
    }
}
