package org.eatf.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.eatf.callcontrol.message.SipMessage;

/** A UDP socket in the EATF's place, from which a test says whatever it likes. */
final class ScriptedEatf implements AutoCloseable {

    private final DatagramSocket socket;
    private final List<SipMessage> taken = new ArrayList<>();
    private SocketAddress lab;

    ScriptedEatf(InetAddress address) throws IOException {
        socket = new DatagramSocket(0, address);
    }

    InetSocketAddress address() {
        return (InetSocketAddress) socket.getLocalSocketAddress();
    }

    SocketAddress labAddress() {
        return lab;
    }

    /** The next message, repeats included. */
    SipMessage next() throws IOException {
        return next(Duration.ofSeconds(10));
    }

    /** The next message that has not come before. */
    SipMessage nextNew() throws IOException {
        List<SipMessage> before = List.copyOf(taken);
        SipMessage message = next();
        while (before.contains(message)) {
            message = next();
        }
        return message;
    }

    boolean hearsNothing() throws IOException {
        try {
            next(Duration.ofMillis(200));
            return false;
        } catch (SocketTimeoutException e) {
            return true;
        }
    }

    /** Sends to where the last message came from. */
    void send(SipMessage message) throws IOException {
        send(message.toString(), lab);
    }

    void send(String text, SocketAddress to) throws IOException {
        socket.send(new DatagramPacket(text.getBytes(ISO_8859_1), text.length(), to));
    }

    @Override
    public void close() {
        socket.close();
    }

    private SipMessage next(Duration limit) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
        socket.setSoTimeout((int) limit.toMillis());
        socket.receive(packet);
        lab = packet.getSocketAddress();
        SipMessage message = SipMessage.parse(new String(packet.getData(), 0, packet.getLength(), ISO_8859_1));
        taken.add(message);
        return message;
    }
}
