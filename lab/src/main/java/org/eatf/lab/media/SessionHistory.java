package org.eatf.lab.media;

import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eatf.callcontrol.sdp.Sdp;
import org.jspecify.annotations.Nullable;

/** Holds the descriptions that one dialog receives to RFC 3264 8. */
public final class SessionHistory {

    private static final Pattern ORIGIN = Pattern.compile("(?m)^o=(\\S+ \\S+) (\\d{1,40}) (.*)$");

    private record Seen(String origin, BigInteger version, List<String> content, int streams) {}

    private @Nullable Seen last;

    /** What is wrong with this description as the dialog's next, or null. */
    public @Nullable String take(Sdp sdp) {
        Matcher origin = ORIGIN.matcher(sdp.text());
        if (!origin.find()) {
            return "its SDP has no o= line";
        }
        Seen before = last;
        last = new Seen(
                origin.group(1) + " " + origin.group(3),
                new BigInteger(origin.group(2)),
                sdp.text().lines().filter(line -> !line.startsWith("o=")).toList(),
                sdp.media().size());
        return before == null ? null : fault(before, last);
    }

    private static @Nullable String fault(Seen before, Seen now) {
        if (!now.origin().equals(before.origin())) {
            return "its SDP has the origin \"" + now.origin() + "\" after \"" + before.origin() + "\"";
        }
        boolean repeated =
                now.version().equals(before.version()) && now.content().equals(before.content());
        if (!repeated && !now.version().equals(before.version().add(BigInteger.ONE))) {
            return "its SDP has the version " + now.version() + " after " + before.version()
                    + ", which is not one more";
        }
        return now.streams() < before.streams() ? "its SDP has lost an m= line" : null;
    }
}
