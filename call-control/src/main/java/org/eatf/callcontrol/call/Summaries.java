package org.eatf.callcontrol.call;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eatf.callcontrol.CallSummary;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.identity.DeviceId;
import org.eatf.callcontrol.sdp.Agreement;

/** Describes a call for an operator. */
public final class Summaries {

    private Summaries() {}

    public static CallSummary of(Call call) {
        DeviceId device = call.origin.device();
        return new CallSummary(
                call.id,
                device == null ? null : device.imei(),
                call.origin.caller(),
                call.origin.service(),
                call.origin.at(),
                call.answeredAt,
                state(call),
                call.transfers,
                call.isEnded(),
                call.dialogs.stream().map(Summaries::leg).toList());
    }

    public static List<Fact.LegOpened> legs(Call call) {
        Set<Fact.LegOpened> legs = new LinkedHashSet<>();
        if (call.sourceInvite != null) {
            legs.add(new Fact.LegOpened(call.id, Leg.SOURCE, call.sourceInvite.callId(), call.sourceInvite.fromTag()));
        }
        if (call.setup != null) {
            legs.add(new Fact.LegOpened(
                    call.id,
                    Leg.REMOTE,
                    call.setup.invite().callId(),
                    call.setup.invite().fromTag()));
        }
        call.dialogs.forEach(dialog -> legs.add(new Fact.LegOpened(
                call.id, dialog.leg, dialog.callId, dialog.leg == Leg.REMOTE ? dialog.localTag : dialog.remoteTag)));
        return List.copyOf(legs);
    }

    private static String state(Call call) {
        Access access = call.access;
        if (call.dormant) {
            return "inherited";
        }
        if (access instanceof Access.OnSource) {
            return call.answeredAt != null ? "on source leg" : call.alerted ? "alerting" : "pre-alerting";
        }
        if (access.outlivesSource()) {
            return call.transfer != null
                    ? "transferring"
                    : access instanceof Access.EarlyOnTarget ? "ringing on target leg" : "on target leg";
        }
        return access instanceof Access.BearerLost ? "bearer lost" : call.isEnded() ? "ended" : "awaiting return";
    }

    private static CallSummary.LegSummary leg(Dialog dialog) {
        Agreement agreed = dialog.negotiation.agreed();
        Agreement.Speech speech = agreed == null ? null : agreed.speech();
        String media = speech == null
                ? ""
                : speech.theirEndpoint() + " " + speech.flow().name().toLowerCase(Locale.ROOT);
        return new CallSummary.LegSummary(
                dialog.leg, dialog.callId, dialog.stage.name().toLowerCase(Locale.ROOT), dialog.target, media);
    }
}
