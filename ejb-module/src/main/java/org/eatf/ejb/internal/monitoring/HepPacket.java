package org.eatf.ejb.internal.monitoring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.UUID;
import org.eatf.sip.wire.Transport;
import org.eatf.sip.wire.WireMessage;
import org.jspecify.annotations.Nullable;

/** One SIP message as HEP version 3 describes it: a list of chunks, each with a vendor, a type and a length. */
record HepPacket(Instant at, boolean udp, InetSocketAddress source, InetSocketAddress destination, String text) {

    /** What names this node to the collector. */
    record Agent(int id, String name, @Nullable String password) {}

    /** Above what all the other chunks take. */
    private static final int HEADROOM = 2048;

    private static final int CHUNK_HEADER = 6;
    private static final int IP_FAMILY = 1;
    private static final int IP_PROTOCOL = 2;
    private static final int IPV4_SOURCE = 3;
    private static final int IPV4_DESTINATION = 4;
    private static final int IPV6_SOURCE = 5;
    private static final int IPV6_DESTINATION = 6;
    private static final int SOURCE_PORT = 7;
    private static final int DESTINATION_PORT = 8;
    private static final int SECONDS = 9;
    private static final int MICROSECONDS = 10;
    private static final int PAYLOAD_TYPE = 11;
    private static final int AGENT_ID = 12;
    private static final int PASSWORD = 14;
    private static final int PAYLOAD = 15;
    private static final int CORRELATION_ID = 17;
    private static final int AGENT_NAME = 19;

    private static final byte AF_INET = 2;
    private static final byte AF_INET6 = 10;
    private static final byte TCP = 6;
    private static final byte UDP = 17;
    private static final byte SIP = 1;
    private static final int LARGEST_DATAGRAM = 65_507;

    static HepPacket of(Instant at, WireMessage wire) {
        return new HepPacket(
                at,
                wire.transport() == Transport.UDP,
                wire.inbound() ? wire.peer() : wire.local(),
                wire.inbound() ? wire.local() : wire.peer(),
                wire.text());
    }

    /** A message that does not fit into one datagram with the other chunks loses its end. */
    byte[] encode(Agent agent, @Nullable UUID callId) {
        boolean v4 = source.getAddress() instanceof Inet4Address && destination.getAddress() instanceof Inet4Address;
        ByteBuffer out = ByteBuffer.allocate(HEADROOM + text.length());
        out.put("HEP3".getBytes(UTF_8)).putShort((short) 0);
        chunk(out, IP_FAMILY, 1).put(v4 ? AF_INET : AF_INET6);
        chunk(out, IP_PROTOCOL, 1).put(udp ? UDP : TCP);
        chunk(out, SOURCE_PORT, 2).putShort((short) source.getPort());
        chunk(out, DESTINATION_PORT, 2).putShort((short) destination.getPort());
        chunk(out, SECONDS, 4).putInt((int) at.getEpochSecond());
        chunk(out, MICROSECONDS, 4).putInt(at.getNano() / 1000);
        chunk(out, PAYLOAD_TYPE, 1).put(SIP);
        chunk(out, AGENT_ID, 4).putInt(agent.id());
        chunk(out, v4 ? IPV4_SOURCE : IPV6_SOURCE, bytesOf(source.getAddress(), v4));
        chunk(out, v4 ? IPV4_DESTINATION : IPV6_DESTINATION, bytesOf(destination.getAddress(), v4));
        if (agent.password() != null) {
            chunk(out, PASSWORD, agent.password().getBytes(UTF_8));
        }
        if (callId != null) {
            chunk(out, CORRELATION_ID, callId.toString().getBytes(UTF_8));
        }
        chunk(out, AGENT_NAME, agent.name().getBytes(UTF_8));
        int length = Math.min(text.length(), LARGEST_DATAGRAM - out.position() - CHUNK_HEADER);
        chunk(out, PAYLOAD, length).put(text.getBytes(ISO_8859_1), 0, length);
        byte[] packet = new byte[out.position()];
        out.putShort(4, (short) packet.length).get(0, packet);
        return packet;
    }

    private static void chunk(ByteBuffer out, int type, byte[] value) {
        chunk(out, type, value.length).put(value);
    }

    private static ByteBuffer chunk(ByteBuffer out, int type, int length) {
        return out.putShort((short) 0).putShort((short) type).putShort((short) (CHUNK_HEADER + length));
    }

    /** A packet has one family, so an IPv4 peer of an IPv6 socket is given as a mapped address. */
    private static byte[] bytesOf(InetAddress address, boolean v4) {
        byte[] bytes = address.getAddress();
        return v4 || bytes.length > 4
                ? bytes
                : ByteBuffer.allocate(16)
                        .putShort(10, (short) -1)
                        .put(12, bytes)
                        .array();
    }
}
