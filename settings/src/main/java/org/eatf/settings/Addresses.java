package org.eatf.settings;

import static org.eatf.settings.Syntax.require;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The syntax of network addresses. Only {@link #MEMBER} and {@link #OWN_MEMBER} ask DNS. */
public final class Addresses {
    private static final int SIP_PORT = 5060;
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
    private static final Pattern IPV6 = Pattern.compile("\\[?([0-9a-fA-F]*:[0-9a-fA-F:.]+)]?");
    private static final Pattern HOST_NAME = Pattern.compile("(?i)([a-z0-9][a-z0-9-]*\\.)*[a-z][a-z0-9-]*\\.?");
    private static final Pattern HOST_PORT = Pattern.compile("(\\[[^]]+]|[^:]+)(?::(\\d{1,5}))?");
    private static final Pattern URI = Pattern.compile("(?i)(?:sips?:([\\w.+%-]+@)?)?([^;]+)((?:;[\\w.=+%-]+)*)");

    static final Syntax<InetAddress> IP = new Syntax<>("an IP address such as 127.0.0.1", Addresses::literal);

    static final Syntax<InetSocketAddress> SOCKET =
            new Syntax<>("an IP address and port such as 192.0.2.1:5060 or [2001:db8::1]:5060", text -> {
                Matcher parts = hostAndPort(text);
                int port = parts.group(2) == null ? SIP_PORT : Integer.parseInt(parts.group(2));
                return new InetSocketAddress(literal(parts.group(1)), port);
            });

    /** One address that other nodes can reach. A name that does not resolve yet gives an unresolved address. */
    static final Syntax<InetSocketAddress> MEMBER =
            new Syntax<>("a host and a port, such as 192.0.2.1:7800", Addresses::member);

    /** The same for this node, which must listen on it. */
    static final Syntax<InetSocketAddress> OWN_MEMBER =
            new Syntax<>("a host that resolves and a port, such as 192.0.2.1:7800", text -> {
                InetSocketAddress member = member(text);
                require(!member.isUnresolved());
                return member;
            });

    static final Syntax<String> HOST = new Syntax<>(
            "a host with an optional port, such as eatf.example.net:5060",
            text -> hostAndPort(text).group());

    /** Also takes a bare host and port, and gives the URI without angle brackets. */
    static final Syntax<String> SIP_URI = new Syntax<>("a SIP URI such as sip:192.0.2.1:5060;transport=tcp", text -> {
        Matcher parts = URI.matcher(text.replaceFirst("^<(.*)>$", "$1"));
        require(parts.matches());
        require(!parts.group(3).toLowerCase(Locale.ROOT).matches(".*;transport=(?!(udp|tcp|tls)(;|$)).*"));
        String user = parts.group(1) == null ? "" : parts.group(1);
        String scheme = parts.group().regionMatches(true, 0, "sips:", 0, 5) ? "sips:" : "sip:";
        return scheme + user + hostAndPort(parts.group(2)).group() + parts.group(3);
    });

    /** Gives the range as {@code address/prefix-length}. */
    static final Syntax<String> RANGE = new Syntax<>("an IP address or a CIDR range such as 192.0.2.0/24", text -> {
        String[] parts = text.split("/", 2);
        InetAddress address = literal(parts[0]);
        int bits = address.getAddress().length * Byte.SIZE;
        int prefix = parts.length == 1 ? bits : Integer.parseInt(parts[1]);
        require(prefix >= 0 && prefix <= bits);
        return address.getHostAddress() + "/" + prefix;
    });

    private Addresses() {}

    /** Where monitoring data goes. A name is left unresolved, for its sender to look up. */
    static Syntax<InetSocketAddress> receiver(int usualPort) {
        return new Syntax<>("a host with an optional port, such as noc.example.net:" + usualPort, text -> {
            Matcher parts = hostAndPort(text);
            int port = parts.group(2) == null ? usualPort : Integer.parseInt(parts.group(2));
            if (HOST_NAME.matcher(parts.group(1)).matches()) {
                return InetSocketAddress.createUnresolved(parts.group(1), port);
            }
            InetAddress address = literal(parts.group(1));
            require(!address.isAnyLocalAddress());
            return new InetSocketAddress(address, port);
        });
    }

    /** As an operator, a URL or SIP writes it: {@code 127.0.0.1:5060} or {@code [::1]:5060}, by name only if unresolved. */
    public static String format(InetSocketAddress address) {
        String host = address.isUnresolved()
                ? address.getHostString()
                : address.getAddress().getHostAddress();
        if (host.contains(":")) {
            host = "[" + host.replaceFirst("%.*", "").replaceFirst("(^|:)(0(:|$)){2,}", "::") + "]";
        }
        return host + ":" + address.getPort();
    }

    private static InetSocketAddress member(String text) {
        Matcher parts = hostAndPort(text);
        require(parts.group(2) != null);
        InetSocketAddress member = new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2)));
        require(member.isUnresolved() || !member.getAddress().isAnyLocalAddress());
        return member;
    }

    private static Matcher hostAndPort(String text) {
        Matcher parts = HOST_PORT.matcher(text);
        require(parts.matches());
        if (!HOST_NAME.matcher(parts.group(1)).matches()) {
            literal(parts.group(1));
        }
        if (parts.group(2) != null) {
            int port = Integer.parseInt(parts.group(2));
            require(port >= 1 && port <= 65535);
        }
        return parts;
    }

    private static InetAddress literal(String text) {
        if (text.equalsIgnoreCase("localhost")) {
            return InetAddress.getLoopbackAddress();
        }
        Matcher ipv6 = IPV6.matcher(text);
        boolean isIpv6 = ipv6.matches();
        require(isIpv6 || IPV4.matcher(text).matches());
        try {
            return InetAddress.getByName(isIpv6 ? "[" + ipv6.group(1) + "]" : text);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
