package org.eatf.sip.text;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One Via value.
 *
 * @param transport in upper case
 * @param branch empty if there is none
 * @param rport empty if it is asked for but not yet filled in (RFC 3581)
 */
public record Via(
        String transport,
        HostPort sentBy,
        String branch,
        @Nullable String received,
        @Nullable String rport) {

    static @Nullable Via parse(String value) {
        List<String> pieces = Syntax.split(value, ';');
        String[] protocol = pieces.get(0).split("/", 3);
        if (protocol.length < 3 || !protocol[0].trim().equalsIgnoreCase("SIP")) {
            return null;
        }
        String rest = protocol[2].trim();
        int space = Syntax.firstSpace(rest);
        HostPort sentBy = space < 0 ? null : HostPort.parse(rest.substring(space));
        if (sentBy == null) {
            return null;
        }
        return new Via(
                rest.substring(0, space).toUpperCase(Locale.ROOT),
                sentBy,
                Objects.requireNonNullElse(Syntax.parameter(pieces, "branch"), ""),
                Syntax.parameter(pieces, "received"),
                Syntax.parameter(pieces, "rport"));
    }

    /** The port that the request came from, or 0 if the Via does not say. */
    public int sourcePort() {
        return rport == null ? 0 : (int) Math.max(0, Syntax.number(rport, 65_535));
    }
}
