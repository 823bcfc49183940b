package org.eatf.sip.text;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a request goes: its top Route if that is a loose router, else its Request-URI.
 *
 * @param transport in lower case; empty if the URI names none
 */
public record NextHop(HostPort address, String transport) {

    /** Null if that URI is no SIP URI. */
    public static @Nullable NextHop of(SipText request) {
        Head.Line route = request.head().first(Field.ROUTE);
        if (route != null) {
            String value = request.head().firstValue(route);
            int open = value.lastIndexOf('<');
            int close = value.indexOf('>', open + 1);
            String uri = value.substring(open + 1, close < 0 ? value.length() : close)
                    .trim();
            if (Syntax.parameter(afterUser(uri), "lr") != null) {
                return ofUri(uri);
            }
        }
        return ofUri(request.requestUri());
    }

    private static @Nullable NextHop ofUri(String uri) {
        boolean secure = uri.regionMatches(true, 0, "sips:", 0, 5);
        if (!secure && !uri.regionMatches(true, 0, "sip:", 0, 4)) {
            return null;
        }
        List<String> pieces = afterUser(uri);
        HostPort address = HostPort.parse(pieces.get(0));
        if (address == null) {
            return null;
        }
        HostPort maddr = HostPort.parse(Objects.requireNonNullElse(Syntax.parameter(pieces, "maddr"), ""));
        String transport = secure ? "tls" : Objects.requireNonNullElse(Syntax.parameter(pieces, "transport"), "");
        return new NextHop(
                maddr == null ? address : new HostPort(maddr.host(), address.port()),
                transport.toLowerCase(Locale.ROOT));
    }

    /** The host and port, then each parameter. A user part may hold both ';' and '?'. */
    private static List<String> afterUser(String uri) {
        int start = Math.max(uri.indexOf(':'), uri.indexOf('@')) + 1;
        int headers = uri.indexOf('?', start);
        return Syntax.split(uri.substring(start, headers < 0 ? uri.length() : headers), ';');
    }
}
