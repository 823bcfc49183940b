package org.eatf.lab.scenario;

import java.util.List;
import java.util.Objects;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.ConflictPolicy;
import org.eatf.callcontrol.sdp.Format;
import org.eatf.callcontrol.sdp.Media;
import org.eatf.callcontrol.sdp.Sdp;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.eatf.lab.media.Formats;
import org.eatf.lab.media.Reoffer;

/** The scripts of TS 24.237 6A.5. The MSC offers AMR under the number that the UE gave to telephone-event. */
final class Conflicts {

    private static final Format CLASHING = new Format(Formats.DTMF.number(), "AMR/8000", Formats.MSC_MODES);

    private Conflicts() {}

    static String whole(LabCall call, LabSetup setup) {
        return play(call, setup.conflictPolicy(), List.of(CLASHING));
    }

    static String partial(LabCall call, LabSetup setup) {
        return play(call, setup.conflictPolicy(), List.of(CLASHING, Formats.PCMA));
    }

    private static String play(LabCall call, ConflictPolicy policy, List<Format> formats) {
        AnsweredCalls.connect(call);
        SipMessage invite = call.requestTransfer(formats);
        String shown;
        if (policy == ConflictPolicy.FORWARD) {
            complete(call, invite, invite);
            shown = "the PSAP got the offer as it was";
        } else if (policy == ConflictPolicy.PRUNE && formats.contains(Formats.PCMA)) {
            complete(call, invite, withoutClash(invite));
            shown = "the PSAP got the offer without its clashing format";
        } else {
            List<Format> second = Reoffer.after488(refusal(call, invite), formats);
            SipMessage again = call.requestTransfer(second);
            complete(call, again, again);
            shown = "after a 488 with the UE's mappings, the MSC took the call with "
                    + second.get(0).rtpmap() + " as payload type "
                    + second.get(0).number();
        }
        call.hangUp();
        return shown;
    }

    private static void complete(LabCall call, SipMessage invite, SipMessage expected) {
        SipMessage reinvite = call.msc().expectOn(call.psap(), "INVITE", invite);
        call.relay().sameSpeech(expected, reinvite);
        call.completeTransfer(invite, reinvite);
    }

    private static SipMessage withoutClash(SipMessage invite) {
        Sdp offer = Objects.requireNonNull(Sdp.of(invite));
        return offer.with(List.of(offer.media().get(0).without(List.of(CLASHING))))
                .into(invite);
    }

    private static Sdp refusal(LabCall call, SipMessage invite) {
        call.require(
                call.msc().awaitOn(call.psap(), "INVITE", invite) == null,
                "the PSAP got a re-INVITE, though the conflict policy asks for a 488");
        Sdp refusal = Sdp.of(call.msc().expect(488, invite));
        Media speech = refusal == null ? null : refusal.speech();
        if (refusal == null || speech == null) {
            throw call.flow().failure("the 488 has no SDP with a speech stream and a port");
        }
        for (Format used : Formats.UE) {
            call.require(
                    speech.formats().stream()
                            .anyMatch(listed -> listed.number() == used.number()
                                    && listed.codec().equals(used.codec())
                                    && listed.fmtp().equals(used.fmtp())),
                    "the 488 does not list " + used.rtpmap() + " as payload type " + used.number());
        }
        return refusal;
    }
}
