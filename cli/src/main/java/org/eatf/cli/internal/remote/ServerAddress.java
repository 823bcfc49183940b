package org.eatf.cli.internal.remote;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * A management port.
 *
 * @param host a name or an address, in brackets if it is IPv6
 */
record ServerAddress(String host, int port, Tls tls) {
    private static final int MANAGEMENT = 9990;
    private static final Pattern FORM = Pattern.compile(
            "(?i)(?:(?:service:jmx:)?(?:remote\\+)?(https?)://)?([a-z0-9][a-z0-9.-]*|\\[[0-9a-f:.]+])(?::(\\d{1,5}))?/?");

    enum Tls {
        ON,
        OFF,
        AS_THE_SERVER_HAS_IT
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }

    static final class Converter implements ITypeConverter<ServerAddress> {
        @Override
        public ServerAddress convert(String text) {
            Matcher parts = FORM.matcher(text.matches("(\\p{XDigit}*:){2,}\\p{XDigit}*") ? "[" + text + "]" : text);
            int port = parts.matches() ? port(parts.group(3)) : 0;
            if (port < 1 || port > 65535) {
                // The text is not quoted, since a URL may hold a password.
                throw new TypeConversionException(
                        "expected a host with an optional port, or a URL such as https://eatf.example.net:9990");
            }
            Tls tls =
                    switch (String.valueOf(parts.group(1)).toLowerCase(Locale.ROOT)) {
                        case "https" -> Tls.ON;
                        case "http" -> Tls.OFF;
                        default -> Tls.AS_THE_SERVER_HAS_IT;
                    };
            return new ServerAddress(parts.group(2), port, tls);
        }

        private static int port(@Nullable String digits) {
            return digits == null ? MANAGEMENT : Integer.parseInt(digits);
        }
    }
}
