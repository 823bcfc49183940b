package org.eatf.sip.location;

import java.net.InetSocketAddress;
import org.eatf.sip.wire.Transport;

/** One address at which a next hop may be tried. */
public record Target(Transport transport, InetSocketAddress address) {}
