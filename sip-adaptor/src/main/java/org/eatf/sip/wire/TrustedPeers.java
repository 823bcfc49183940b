package org.eatf.sip.wire;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.List;

/** The addresses that may talk to the adaptor. Immutable. */
public final class TrustedPeers {
    public static final TrustedPeers LOOPBACK = of(List.of("127.0.0.0/8", "::1"));

    private final List<Range> ranges;

    private TrustedPeers(List<Range> ranges) {
        this.ranges = ranges;
    }

    /**
     * Reads IPv4 and IPv6 addresses and CIDR ranges.
     *
     * @throws IllegalArgumentException naming the first entry that is neither
     */
    public static TrustedPeers of(List<String> addressesAndRanges) {
        return new TrustedPeers(addressesAndRanges.stream().map(Range::parse).toList());
    }

    public boolean contains(InetAddress peer) {
        for (Range range : ranges) {
            if (Addresses.sharedBits(range.network(), peer) >= range.bits()) {
                return true;
            }
        }
        return false;
    }

    private record Range(InetAddress network, int bits) {

        static Range parse(String entry) {
            String[] parts = entry.strip().split("/", 2);
            InetAddress network = NetUtil.createInetAddressFromIpAddressString(parts[0]);
            if (network != null) {
                int most = network.getAddress().length * Byte.SIZE;
                if (parts.length == 1) {
                    return new Range(network, most);
                }
                if (parts[1].matches("\\d{1,3}") && Integer.parseInt(parts[1]) <= most) {
                    return new Range(network, Integer.parseInt(parts[1]));
                }
            }
            throw new IllegalArgumentException("'" + entry + "' is not an IP address or a CIDR range");
        }
    }
}
