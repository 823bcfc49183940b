package org.eatf.callcontrol.internal;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Media;
import org.eatf.callcontrol.sdp.Sdp;

/**
 * A peer holds its session back until it hears that a precondition is met (RFC 3312 6). Nobody would tell it that of a
 * description which the EATF sends in another's place, so such a description has none that is still to be met.
 */
public final class Preconditions {

    private static final String OPTION_TAG = "precondition";
    private static final List<String> ATTRIBUTES = List.of("a=curr:", "a=des:", "a=conf:");

    private Preconditions() {}

    public static SipMessage withoutUnmet(SipMessage message) {
        Sdp sdp = Sdp.of(message);
        return sdp == null || !hasUnmet(sdp)
                ? message
                : stripped(sdp)
                        .into(message)
                        .withoutToken("Require", OPTION_TAG)
                        .withoutToken("Proxy-Require", OPTION_TAG)
                        .withoutToken("Supported", OPTION_TAG);
    }

    public static Sdp withoutUnmet(Sdp sdp) {
        return hasUnmet(sdp) ? stripped(sdp) : sdp;
    }

    public static boolean hasUnmet(Sdp sdp) {
        return hasUnmet(sdp.sessionLines()) || sdp.media().stream().anyMatch(stream -> hasUnmet(stream.lines()));
    }

    private static boolean hasUnmet(List<String> lines) {
        Set<List<String>> current = Set.copyOf(values(lines, "a=curr:"));
        return values(lines, "a=des:").stream().anyMatch(desired -> !isMet(desired, current));
    }

    /** {@code desired} is a type, a strength, a status type and a direction; the current status has no strength. */
    private static boolean isMet(List<String> desired, Set<List<String>> current) {
        return desired.size() == 4
                && (desired.get(1).equals("none")
                        || desired.get(3).equals("none")
                        || current.contains(List.of(desired.get(0), desired.get(2), desired.get(3)))
                        || current.contains(List.of(desired.get(0), desired.get(2), "sendrecv")));
    }

    private static List<List<String>> values(List<String> lines, String attribute) {
        return lines.stream()
                .filter(line -> is(attribute, line))
                .map(line -> HeaderText.words(line.substring(attribute.length()).toLowerCase(Locale.ROOT)))
                .toList();
    }

    private static Sdp stripped(Sdp sdp) {
        return Sdp.of(
                stripped(sdp.sessionLines()),
                sdp.media().stream()
                        .map(stream -> new Media(stream.mediaLine(), stripped(stream.lines())))
                        .toList());
    }

    private static List<String> stripped(List<String> lines) {
        return lines.stream()
                .filter(line -> ATTRIBUTES.stream().noneMatch(attribute -> is(attribute, line)))
                .toList();
    }

    private static boolean is(String attribute, String line) {
        return line.regionMatches(true, 0, attribute, 0, attribute.length());
    }
}
