package org.eatf.sip.wire;

import io.netty.util.NetUtil;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** IP addresses as SIP writes them. Nothing here looks a name up. */
public final class Addresses {

    private Addresses() {}

    /** The address that a host stands for, or null if the host is a name. */
    public static @Nullable InetAddress literal(String host) {
        return NetUtil.createInetAddressFromIpAddressString(host);
    }

    /** Without brackets, as in a {@code received} parameter. */
    public static String bare(InetAddress address) {
        return NetUtil.toAddressString(address);
    }

    public static String host(InetAddress address) {
        return address instanceof Inet6Address ? "[" + bare(address) + "]" : bare(address);
    }

    public static String hostPort(InetSocketAddress address) {
        return host(address.getAddress()) + ":" + address.getPort();
    }

    /** The length of the common prefix, or -1 between IP versions. */
    static int sharedBits(InetAddress one, InetAddress other) {
        byte[] left = one.getAddress();
        byte[] right = other.getAddress();
        if (left.length != right.length) {
            return -1;
        }
        for (int i = 0; i < left.length; i++) {
            int difference = (left[i] ^ right[i]) & 0xff;
            if (difference != 0) {
                return i * Byte.SIZE + Integer.numberOfLeadingZeros(difference << 24);
            }
        }
        return left.length * Byte.SIZE;
    }
}
