package org.eatf.lab.wire;

import java.net.InetSocketAddress;

/** @deprecated Use {@link org.eatf.settings.Addresses#format}. */
@Deprecated
public final class Addresses {

    private Addresses() {}

    public static String hostPort(InetSocketAddress address) {
        return org.eatf.settings.Addresses.format(address);
    }
}
