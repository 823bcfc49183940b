package org.eatf.sip.text;

import java.util.Locale;
import org.eatf.callcontrol.message.HeaderText;
import org.jspecify.annotations.Nullable;

/**
 * A host in lower case, an IPv6 one in brackets, and its port.
 *
 * @param port 0 if none is given
 */
public record HostPort(String host, int port) {
    public static final int DEFAULT_PORT = 5060;

    public static @Nullable HostPort parse(String text) {
        int colon = text.indexOf(':', text.indexOf(']') + 1);
        String host = (colon < 0 ? text : text.substring(0, colon)).trim();
        int port = colon < 0
                ? 0
                : (int) HeaderText.number(text.substring(colon + 1).trim(), 65_535);
        return port >= 0 && isHost(host) ? new HostPort(host.toLowerCase(Locale.ROOT), port) : null;
    }

    private static boolean isHost(String host) {
        boolean bracketed = host.startsWith("[") && host.endsWith("]");
        return bracketed
                ? HeaderText.isAlphanumericOr(":.%", host.substring(1, host.length() - 1))
                : HeaderText.isAlphanumericOr("-._", host);
    }

    public int portOrDefault() {
        return port == 0 ? DEFAULT_PORT : port;
    }

    @Override
    public String toString() {
        return port == 0 ? host : host + ":" + port;
    }
}
