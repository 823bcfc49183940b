package org.eatf.lab.scenario;

import java.time.Duration;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.eatf.lab.Leg;
import org.eatf.lab.media.Formats;

/** The scripts of TS 24.237 12.5.1 and 12.5.2. Each gives what it has shown. */
final class AnsweredCalls {

    /** How long a wrong release gets to show itself after the timer would have expired. */
    private static final Duration GRACE = Duration.ofMillis(500);

    private AnsweredCalls() {}

    static void connect(LabCall call) {
        call.dial();
        call.ring();
        call.answer();
    }

    static String transfer(LabCall call, LabSetup setup) {
        connect(call);
        call.transfer();
        long released = call.awaitSourceRelease().toMillis();
        long delay = setup.releaseDelay().toMillis();
        call.require(
                released >= delay * 9 / 10,
                "the source access leg was released after " + released + " ms, before the release delay of " + delay
                        + " ms");
        call.hangUp();
        return "the PSAP and the MSC have each other's media; the source access leg was released after " + released
                + " ms";
    }

    static String ecall(LabCall call) {
        connect(call);
        call.transfer();
        call.psapHangsUp();
        return "the PSAP got the binary data intact, and then the MSC's media with an empty Recv-Info";
    }

    static String cancelledHandover(LabCall call, LabSetup setup) {
        connect(call);
        call.transfer();
        Leg msc = call.msc();
        Leg ue = call.ue();
        msc.expect(200, msc.send(msc.request("BYE").plus("Reason", "Q.850;cause=31")));

        SipMessage back =
                ue.send(ue.media().offer(Formats.UE).into(ue.request("INVITE").plus("Reason", "SIP;cause=487")));
        SipMessage reinvite = ue.expectOn(call.psap(), "INVITE", back);
        call.relay().sameSpeech(back, reinvite);
        SipMessage answer = call.psap().accept(reinvite);
        SipMessage ok = ue.expect(200, back);
        call.relay().sameSpeech(answer, ok);
        ue.ack(ok);
        call.psap().expect("ACK");

        call.expectQuiet(setup.releaseDelay().plus(GRACE));
        call.hangUp();
        return "the PSAP has the UE's media again, and the call outlived the release timer";
    }

    static String unknownDevice(LabCall call) {
        int status = call.attemptTransfer();
        call.require(status == 480 || status == 302, "the MSC expected 480, or 302 to another EATF, but got " + status);
        return "the MSC got " + status;
    }
}
