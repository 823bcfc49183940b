package org.eatf.cli.report.export;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eatf.cli.report.query.Row;
import org.jspecify.annotations.Nullable;

/**
 * One end of a stored message.
 *
 * @param address null if the trail has no IP address
 * @param port 0 if it has no port
 */
record Endpoint(@Nullable InetAddress address, int port) {
    // Only literals are captured, so no name is ever looked up.
    private static final Pattern HOST_PORT =
            Pattern.compile("(?:((?:(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}(?:25[0-5]|2[0-4]\\d|1?\\d?\\d))"
                    + "|\\[([\\p{XDigit}:.]+)(?:%.*)?]|.*):(\\d{1,5})");

    static Endpoint sourceOf(Row message) throws UnknownHostException {
        return parse(message.text(isReceived(message) ? "peer" : "local"));
    }

    static Endpoint destinationOf(Row message) throws UnknownHostException {
        return parse(message.text(isReceived(message) ? "local" : "peer"));
    }

    private static boolean isReceived(Row message) {
        return message.text("direction").equals("in");
    }

    private static Endpoint parse(String text) throws UnknownHostException {
        Matcher parts = HOST_PORT.matcher(text);
        if (!parts.matches()) {
            return new Endpoint(null, 0);
        }
        String literal = parts.group(2) == null ? parts.group(1) : "[" + parts.group(2) + "]";
        return new Endpoint(literal == null ? null : InetAddress.getByName(literal), Integer.parseInt(parts.group(3)));
    }
}
