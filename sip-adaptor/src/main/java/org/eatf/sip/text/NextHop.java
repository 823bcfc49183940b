package org.eatf.sip.text;

import java.util.Locale;
import java.util.Objects;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/**
 * Where a request goes: its top Route if that is a loose router, else its Request-URI.
 *
 * @param transport in lower case; empty if the URI names none
 */
public record NextHop(HostPort address, String transport) {

    /** Null if that URI is no SIP URI. */
    public static @Nullable NextHop of(SipMessage request) {
        String route = HeaderText.split(request.rawValue("route"), ',').get(0);
        // Not HeaderText.uri: where an angle bracket is missing, lr is still meant as the URI's parameter.
        int open = route.lastIndexOf('<');
        int close = route.indexOf('>', open + 1);
        String uri =
                route.substring(open + 1, close < 0 ? route.length() : close).trim();
        return ofUri(HeaderText.parameter(afterUser(uri), "lr") == null ? request.requestUri() : uri);
    }

    /** @deprecated Use {@link #of(SipMessage)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static @Nullable NextHop of(SipText request) {
        return of(request.message());
    }

    private static @Nullable NextHop ofUri(String uri) {
        boolean secure = uri.regionMatches(true, 0, "sips:", 0, 5);
        if (!secure && !uri.regionMatches(true, 0, "sip:", 0, 4)) {
            return null;
        }
        String rest = afterUser(uri);
        HostPort address = HostPort.parse(HeaderText.head(rest));
        if (address == null) {
            return null;
        }
        HostPort maddr = HostPort.parse(Objects.requireNonNullElse(HeaderText.parameter(rest, "maddr"), ""));
        String transport = secure ? "tls" : Objects.requireNonNullElse(HeaderText.parameter(rest, "transport"), "");
        return new NextHop(
                maddr == null ? address : new HostPort(maddr.host(), address.port()),
                transport.toLowerCase(Locale.ROOT));
    }

    /** The host and port, with the parameters. A user part may hold both ';' and '?'. */
    private static String afterUser(String uri) {
        int start = Math.max(uri.indexOf(':'), uri.indexOf('@')) + 1;
        int headers = uri.indexOf('?', start);
        return uri.substring(start, headers < 0 ? uri.length() : headers);
    }
}
