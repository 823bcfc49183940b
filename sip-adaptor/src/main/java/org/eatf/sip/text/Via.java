package org.eatf.sip.text;

import java.util.Locale;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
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

    private static final Via NONE = new Via("", new HostPort("", 0), "", null, null);

    /** The top Via. All its parts are empty if the message has none that can be read. */
    public static Via of(SipMessage message) {
        String value = HeaderText.split(message.rawValue("via"), ',').get(0);
        String[] protocol = HeaderText.head(value).split("/", 3);
        if (protocol.length < 3 || !protocol[0].trim().equalsIgnoreCase("SIP")) {
            return NONE;
        }
        String transport = HeaderText.word(protocol[2], 0);
        HostPort sentBy = HostPort.parse(protocol[2].trim().substring(transport.length()));
        if (sentBy == null) {
            return NONE;
        }
        return new Via(
                transport.toUpperCase(Locale.ROOT),
                sentBy,
                message.branch(),
                HeaderText.parameter(value, "received"),
                HeaderText.parameter(value, "rport"));
    }

    /** The port that the request came from, or 0 if the Via does not say. */
    public int sourcePort() {
        return rport == null ? 0 : (int) Math.max(0, HeaderText.number(rport, 65_535));
    }
}
