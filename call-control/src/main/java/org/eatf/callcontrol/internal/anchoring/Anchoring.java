package org.eatf.callcontrol.internal.anchoring;

import java.util.List;
import org.eatf.callcontrol.Directory;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.identity.DeviceId;
import org.eatf.callcontrol.identity.Identities;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.dialog.Identifiers;
import org.eatf.callcontrol.internal.release.Closing;
import org.eatf.callcontrol.internal.release.Ending;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.DialogReferences;
import org.eatf.callcontrol.message.BodyPart;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** Takes a new emergency INVITE and sends it on towards the PSAP (TS 24.237 annex A). */
public final class Anchoring {
    /** Cloned devices share an IMEI, so one device may have thousands of calls. */
    private static final int MAX_PROBED_CALLS = 4;

    private Anchoring() {}

    public static void begin(CallTurn turn, SipMessage invite, Directory directory, boolean draining) {
        CallState call = turn.call;
        DeviceId device = call.origin.device();
        turn.audit(new Fact.CallStarted(
                call.id,
                device == null ? null : device.instanceId(),
                device == null ? null : device.imei(),
                call.origin.caller(),
                call.origin.service(),
                Identities.cell(invite),
                Identities.icid(invite),
                geolocation(invite),
                BodyPart.content(invite, "application/pidf+xml")));
        turn.audit(new Fact.LegOpened(call.id, Leg.SOURCE, invite.callId(), invite.fromTag()));
        if (draining) {
            refuse(turn, DecisionKind.REQUEST_REFUSED, "503: the node is draining");
            return;
        }
        List<String> routes = Routes.of(invite, turn.settings);
        if (routes.isEmpty()) {
            turn.cause(new Effect.NoNextHop());
            refuse(
                    turn,
                    DecisionKind.NO_NEXT_HOP,
                    "503: no Route is left, no next hop is set, and there is no Record-Route");
            return;
        }
        sendOn(turn, invite, routes);
        if (device != null && turn.settings.redialProbe()) {
            directory
                    .newest(Listing.deviceKey(device), MAX_PROBED_CALLS)
                    .forEach(older -> turn.cause(new Effect.Notify(older.callId(), new Event.Redialled())));
        }
    }

    private static void sendOn(CallTurn turn, SipMessage invite, List<String> routes) {
        String callId = Identifiers.token(turn.random) + Identifiers.token(turn.random);
        String tag = turn.newTag();
        SipMessage frame = Frames.routed("INVITE", invite.requestUri(), routes, turn.newVia(), Frames.hopsLeft(invite))
                .plus(List.of(
                        Header.of("Record-Route", Frames.RECORD_ROUTE),
                        Header.of("From", HeaderText.withTag(invite.text("from"), tag)),
                        Header.of("To", invite.text("to")),
                        Header.of("Call-ID", callId),
                        Header.of("CSeq", Frames.FIRST_CSEQ + " INVITE")));
        SipMessage sent = DialogReferences.mapped(Frames.filled(frame, invite), turn::find);
        turn.call.remoteLeg.invited(sent, turn.now);
        turn.audit(new Fact.LegOpened(turn.call.id, Leg.REMOTE, callId, tag));
        turn.decide(
                DecisionKind.ANCHORED,
                "sent on towards the PSAP" + (turn.call.origin.device() == null ? "; the UE gave no instance id" : ""));
        turn.send(sent);
    }

    private static void refuse(CallTurn turn, DecisionKind kind, String reason) {
        turn.decide(kind, reason);
        Closing.refuseSourceInvite(turn, Contents.status(503), turn.call.sourceLeg.tag);
        Ending.release(turn, reason);
    }

    private static @Nullable String geolocation(SipMessage invite) {
        List<String> locations = invite.items("geolocation");
        return locations.isEmpty() ? null : String.join(", ", locations);
    }
}
