package org.eatf.ejb.internal.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;

/** A UDP socket on loopback, in a monitoring system's place. */
final class Inbox implements AutoCloseable {
    private final DatagramSocket socket;
    private InetSocketAddress lastSender;

    Inbox() throws IOException {
        this(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    }

    Inbox(InetSocketAddress address) throws IOException {
        socket = new DatagramSocket(address);
        socket.setSoTimeout(30_000);
        socket.setReceiveBufferSize(1 << 20);
    }

    /** An address that was this test's a moment ago. */
    static InetSocketAddress closed() throws IOException {
        try (Inbox inbox = new Inbox()) {
            return inbox.address();
        }
    }

    InetSocketAddress address() {
        return (InetSocketAddress) socket.getLocalSocketAddress();
    }

    InetSocketAddress lastSender() {
        return lastSender;
    }

    byte[] next() throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
        socket.receive(packet);
        lastSender = (InetSocketAddress) packet.getSocketAddress();
        return Arrays.copyOf(packet.getData(), packet.getLength());
    }

    String nextText() throws IOException {
        return new String(next(), UTF_8);
    }

    @Override
    public void close() {
        socket.close();
    }
}
