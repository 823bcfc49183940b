package org.eatf.callcontrol.internal.session;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eatf.callcontrol.internal.Escapes;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Identifiers;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/**
 * Replaces, Join and Target-Dialog (RFC 3891, 3911, 4538). A dialog of one leg is unknown on the other, so a request that
 * names it is given the dialog that continues it there.
 */
public final class DialogReferences {

    private static final Set<String> HEADERS = Set.of("replaces", "join", "target-dialog", "refer-to");
    private static final Pattern IN_URI = Pattern.compile("(?i)([?&](?:replaces|join|target-dialog)=)([^&>]*+)");
    private static final Pattern TAG =
            Pattern.compile("(?i)(;\\s*+(?:to|from|local|remote)-tag\\s*+=\\s*+)([^;\\s]*+)");

    private DialogReferences() {}

    /** What names no dialog of a live call is left as it is. */
    public static SipMessage mapped(SipMessage request, Function<UUID, @Nullable CallState> calls) {
        return Contents.rewritten(
                request,
                HEADERS,
                header -> header.name().equals("refer-to") ? inUri(header, calls) : mapped(header.value(), calls));
    }

    private static String inUri(Header referTo, Function<UUID, @Nullable CallState> calls) {
        return IN_URI.matcher(referTo.value()).replaceAll(found -> {
            String reference = Escapes.decode(found.group(2));
            String mapped = mapped(reference, calls);
            return Matcher.quoteReplacement(
                    mapped.equals(reference) ? found.group() : found.group(1) + Escapes.encode(mapped));
        });
    }

    /** The EATF's tag stands for the far party, so it gives way to that party's tag, whichever parameter holds it. */
    private static String mapped(String reference, Function<UUID, @Nullable CallState> calls) {
        List<String> tags = TAG.matcher(reference)
                .results()
                .limit(3)
                .map(tag -> tag.group(2))
                .toList();
        if (tags.size() != 2) {
            return reference;
        }
        int parameters = reference.indexOf(';');
        String sipCallId = reference.substring(0, parameters).trim();
        for (int side = 0; side < 2; side++) {
            String ours = tags.get(side);
            Dialog other = counterpart(sipCallId, ours, tags.get(1 - side), calls);
            if (other != null) {
                Function<MatchResult, String> swap = tag -> Matcher.quoteReplacement(
                        tag.group(1) + (tag.group(2).equals(ours) ? other.remoteTag : other.localTag));
                return other.callId
                        + TAG.matcher(reference.substring(parameters)).replaceAll(swap);
            }
        }
        return reference;
    }

    private static @Nullable Dialog counterpart(
            String sipCallId, String localTag, String remoteTag, Function<UUID, @Nullable CallState> calls) {
        UUID callId = Identifiers.callOf(localTag);
        CallState call = callId == null ? null : calls.apply(callId);
        Dialog named = call == null ? null : call.dialogs.find(sipCallId, localTag, remoteTag);
        return call == null || named == null ? null : call.peerOf(named);
    }
}
