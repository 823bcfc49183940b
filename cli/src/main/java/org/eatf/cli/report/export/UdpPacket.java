package org.eatf.cli.report.export;

import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;

/** Makes an IP packet that holds one UDP datagram. It is IPv4 unless an address or the length needs IPv6. */
final class UdpPacket {
    private static final int IPV4_HEADER = 20;
    private static final int IPV6_HEADER = 40;
    private static final int JUMBO_HEADER = 8;
    private static final int UDP_HEADER = 8;
    private static final int LONGEST = 0xffff;
    private static final short DONT_FRAGMENT = 0x4000;
    private static final byte HOP_LIMIT = 64;
    private static final byte HOP_BY_HOP = 0;
    private static final byte UDP = 17;
    private static final byte JUMBO_PAYLOAD = (byte) 0xc2;

    private UdpPacket() {}

    /** @param surplus follows the datagram within the packet; UDP's length and checksum leave it out */
    static byte[] of(Endpoint source, Endpoint destination, byte[] payload, byte[] surplus) {
        int length = UDP_HEADER + payload.length + surplus.length;
        boolean ipv6 = needsIpv6(source) || needsIpv6(destination) || IPV4_HEADER + length > LONGEST;
        int size = ipv6 ? 16 : 4;
        byte[] addresses = ByteBuffer.allocate(2 * size)
                .put(address(source, size))
                .put(address(destination, size))
                .array();
        byte[] header = ipv6 ? ipv6Header(addresses, length) : ipv4Header(addresses, length);
        return ByteBuffer.allocate(header.length + length)
                .put(header)
                .put(udpHeader(source.port(), destination.port(), addresses, payload))
                .put(payload)
                .put(surplus)
                .array();
    }

    /** A socket that is bound to {@code ::} serves IPv4 too. */
    private static boolean needsIpv6(Endpoint end) {
        return end.address() instanceof Inet6Address address && !address.isAnyLocalAddress();
    }

    /** Zeros if it is unknown. In IPv6, an IPv4 address is mapped (RFC 4291 2.5.5.2). */
    private static byte[] address(Endpoint end, int size) {
        InetAddress address = end.address();
        if (address == null || address.isAnyLocalAddress()) {
            return new byte[size];
        }
        if (address instanceof Inet4Address && size == 16) {
            return ByteBuffer.allocate(size)
                    .putLong(0)
                    .putInt(0xffff)
                    .put(address.getAddress())
                    .array();
        }
        return address.getAddress();
    }

    private static byte[] ipv4Header(byte[] addresses, int length) {
        ByteBuffer header = ByteBuffer.allocate(IPV4_HEADER)
                .putShort((short) 0x4500)
                .putShort((short) (IPV4_HEADER + length))
                .putShort((short) 0)
                .putShort(DONT_FRAGMENT)
                .put(HOP_LIMIT)
                .put(UDP)
                .putShort((short) 0)
                .put(addresses);
        return header.putShort(10, checksum(sum(header.array()))).array();
    }

    /** What 16 bits cannot count is a jumbogram (RFC 2675). */
    private static byte[] ipv6Header(byte[] addresses, int length) {
        boolean jumbo = length > LONGEST;
        ByteBuffer header = ByteBuffer.allocate(IPV6_HEADER + (jumbo ? JUMBO_HEADER : 0))
                .putInt(6 << 28)
                .putShort((short) (jumbo ? 0 : length))
                .put(jumbo ? HOP_BY_HOP : UDP)
                .put(HOP_LIMIT)
                .put(addresses);
        if (jumbo) {
            header.put(new byte[] {UDP, 0, JUMBO_PAYLOAD, Integer.BYTES}).putInt(JUMBO_HEADER + length);
        }
        return header.array();
    }

    private static byte[] udpHeader(int sourcePort, int destinationPort, byte[] addresses, byte[] payload) {
        int length = UDP_HEADER + payload.length;
        ByteBuffer header = ByteBuffer.allocate(UDP_HEADER)
                .putShort((short) sourcePort)
                .putShort((short) destinationPort)
                .putShort((short) (length > LONGEST ? 0 : length));
        short checksum = checksum(sum(addresses) + UDP + length + sum(header.array()) + sum(payload));
        // Zero would say that there is no checksum (RFC 768).
        return header.putShort(checksum == 0 ? (short) 0xffff : checksum).array();
    }

    /** Of 16-bit words, the last padded with zero. */
    private static long sum(byte[] bytes) {
        long sum = 0;
        for (int i = 0; i < bytes.length; i++) {
            sum += Byte.toUnsignedLong(bytes[i]) << (i % 2 == 0 ? 8 : 0);
        }
        return sum;
    }

    private static short checksum(long sum) {
        long folded = sum;
        while (folded > 0xffff) {
            folded = (folded & 0xffff) + (folded >>> 16);
        }
        return (short) ~folded;
    }
}
