package org.eatf.lab.wire;

import java.net.Inet6Address;
import java.net.InetSocketAddress;

/** Socket addresses as SIP writes them. */
public final class Addresses {

    private Addresses() {}

    /** {@code 127.0.0.1:5060} or {@code [::1]:5060}; never a host name, which the EATF might resolve otherwise. */
    public static String hostPort(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        if (address.getAddress() instanceof Inet6Address) {
            host = "[" + host.replaceFirst("%.*", "").replaceFirst("(^|:)(0(:|$)){2,}", "::") + "]";
        }
        return host + ":" + address.getPort();
    }
}
