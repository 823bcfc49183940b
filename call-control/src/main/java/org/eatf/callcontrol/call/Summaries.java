package org.eatf.callcontrol.call;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eatf.callcontrol.CallSummary;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.fact.Phase;
import org.eatf.callcontrol.identity.DeviceId;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.session.Access;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.RemoteLeg;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Agreement;

/** Describes a call for an operator. */
public final class Summaries {
    private Summaries() {}

    public static CallSummary of(Call call) {
        CallState state = call.state;
        DeviceId device = state.origin.device();
        return new CallSummary(
                state.id,
                device == null ? null : device.imei(),
                state.origin.caller(),
                state.origin.service(),
                state.origin.at(),
                state.remoteLeg.answeredAt(),
                state.isDormant() ? "inherited" : inWords(state.access(), state.phase()),
                state.transfers(),
                state.isEnded(),
                state.dialogs.all().stream().map(Summaries::leg).toList());
    }

    public static List<Fact.LegOpened> legs(Call call) {
        Set<Fact.LegOpened> legs = new LinkedHashSet<>();
        SipMessage received = call.state.sourceLeg.invite();
        if (received != null) {
            legs.add(new Fact.LegOpened(call.id(), Leg.SOURCE, received.callId(), received.fromTag()));
        }
        RemoteLeg.Setup setup = call.state.remoteLeg.setup();
        if (setup != null) {
            SipMessage sent = setup.invite();
            legs.add(new Fact.LegOpened(call.id(), Leg.REMOTE, sent.callId(), sent.fromTag()));
        }
        for (Dialog dialog : call.state.dialogs.all()) {
            String initiatorTag = dialog.leg == Leg.REMOTE ? dialog.localTag : dialog.remoteTag;
            legs.add(new Fact.LegOpened(call.id(), dialog.leg, dialog.callId, initiatorTag));
        }
        return List.copyOf(legs);
    }

    private static String inWords(Access access, Phase phase) {
        if (access.sourceServes()) {
            return switch (phase) {
                case ANSWERED -> "on source leg";
                case ALERTING -> "alerting";
                case PRE_ALERTING -> "pre-alerting";
            };
        }
        if (access.transfer() != null) {
            return "transferring";
        }
        if (access.targetServes()) {
            return access.targetInvite() != null ? "ringing on target leg" : "on target leg";
        }
        if (access.deadline() == null) {
            return "ended";
        }
        return access instanceof Access.BearerLost ? "bearer lost" : "awaiting return";
    }

    private static CallSummary.LegSummary leg(Dialog dialog) {
        Agreement agreed = dialog.agreed();
        Agreement.Speech speech = agreed == null ? null : agreed.speech();
        String media = speech == null
                ? ""
                : speech.theirEndpoint() + " " + speech.flow().name().toLowerCase(Locale.ROOT);
        return new CallSummary.LegSummary(
                dialog.leg, dialog.callId, dialog.stage().name().toLowerCase(Locale.ROOT), dialog.target(), media);
    }
}
