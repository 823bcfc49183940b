package org.eatf.callcontrol.routing;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.Context;
import org.eatf.callcontrol.Directory;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.Routing;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Phase;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.callcontrol.identity.DeviceId;
import org.eatf.callcontrol.identity.Identities;
import org.eatf.callcontrol.internal.dialog.Identifiers;
import org.eatf.callcontrol.internal.session.FeatureTags;
import org.eatf.callcontrol.internal.transfer.Transfers;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.SipUri;
import org.jspecify.annotations.Nullable;

/** Finds the one call that an INVITE to the E-STN-SR asks for (TS 24.237 12.5.1). */
final class Matching {

    private static final Comparator<Listing> BY_AGE =
            Comparator.comparing(Listing::startedAt).thenComparing(Listing::callId);

    private Matching() {}

    /** A device with only calls that cannot move is still routed to one of them, which refuses and records why. */
    static Routing find(SipMessage invite, Directory directory, Context context) {
        List<String> keys = keys(invite, context.settings());
        List<Listing> calls = keys.stream()
                .flatMap(key -> directory.find(key).stream())
                .distinct()
                .toList();
        Set<Phase> earlyPhases = FeatureTags.of(invite);

        Instant dialledAt = lastRedial(invite, calls, context.settings());
        List<Listing> matches = calls.stream()
                .filter(call -> couldCount(call.standing(), earlyPhases))
                .filter(call -> call.standing() != Listing.Standing.DOUBTFUL
                        && !call.ueSeenAt().isBefore(dialledAt))
                .toList();

        if (matches.size() > 1) {
            return refuse(
                    invite,
                    context,
                    null,
                    (matches.size() == 2 ? "two" : matches.size()) + " calls with active speech match");
        }
        Optional<Listing> found = matches.stream()
                .findFirst()
                .or(() -> calls.stream()
                        .filter(call -> couldCount(call.standing(), earlyPhases)
                                || call.standing() == Listing.Standing.TRANSFERRED)
                        .max(BY_AGE))
                .or(() -> calls.stream().max(BY_AGE));
        if (found.isPresent()) {
            return new Routing.ToCall(found.get().callId());
        }
        return refuse(
                invite,
                context,
                context.settings().redirect(),
                keys.isEmpty() ? "the request names no device" : "no call of this device is anchored here");
    }

    private static List<String> keys(SipMessage invite, CallSettings settings) {
        DeviceId device = DeviceId.of(invite);
        if (device != null) {
            return List.of(Listing.deviceKey(device));
        }
        return settings.matchByMsisdn()
                ? Identities.assertedNumbers(invite).stream()
                        .map(Listing::numberKey)
                        .toList()
                : List.of();
    }

    /** A redial is told to only the newest of a device's calls, but puts all of them in doubt. */
    private static Instant lastRedial(SipMessage invite, List<Listing> calls, CallSettings settings) {
        return settings.redialProbe() && calls.size() > 1 && DeviceId.of(invite) != null
                ? Collections.max(calls, BY_AGE).startedAt()
                : Instant.MIN;
    }

    private static boolean couldCount(Listing.Standing standing, Set<Phase> earlyPhases) {
        return switch (standing) {
            case ACTIVE, DOUBTFUL, TRANSFERRING -> true;
            case ALERTING -> earlyPhases.contains(Phase.ALERTING);
            case PRE_ALERTING -> earlyPhases.contains(Phase.PRE_ALERTING);
            case TRANSFERRED, INELIGIBLE, ENDED -> false;
        };
    }

    private static Routing refuse(SipMessage invite, Context context, @Nullable String redirect, String reason) {
        UUID transferId = Identifiers.uuid(context.random());
        SipMessage response = invite.response(redirect == null ? 480 : 302, Identifiers.token(context.random()));
        if (redirect != null) {
            response = response.plus("Contact", "<" + redirectTarget(redirect, invite) + ">");
        }
        Fact ended = new Fact.TransferEnded(
                transferId,
                null,
                context.now(),
                context.now(),
                response.status(),
                redirect == null ? TransferResult.REFUSED : TransferResult.REDIRECTED,
                response.status() + ": " + reason,
                null,
                false);
        return new Routing.Stateless(List.of(
                new Effect.Audit(Transfers.requestFact(transferId, null, invite)),
                new Effect.Audit(ended),
                new Effect.Send(response)));
    }

    /** The Contact becomes the next Request-URI, so a redirect that names only a host is given the E-STN-SR as its user. */
    private static String redirectTarget(String redirect, SipMessage invite) {
        String uri = redirect.startsWith("<") ? HeaderText.uri(redirect) : redirect;
        SipUri parsed = SipUri.parse(uri);
        if (!parsed.user().isEmpty()) {
            return uri;
        }
        int host = parsed.scheme().length() + 1;
        return uri.substring(0, host) + SipUri.parse(invite.requestUri()).number() + "@" + uri.substring(host);
    }
}
