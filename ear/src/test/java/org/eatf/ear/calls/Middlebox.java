package org.eatf.ear.calls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.eatf.cli.server.Ports;
import org.eatf.settings.Addresses;

/**
 * Stands between the lab and the EATF on UDP, and changes what passes; an empty message is lost. It swaps the addresses
 * in each message, so that neither side can go around it.
 */
final class Middlebox implements Closeable {

    private final List<Closeable> sockets = new CopyOnWriteArrayList<>();
    /** For each of the lab's ports, the socket that the EATF takes for it. */
    private final Map<SocketAddress, DatagramSocket> standIns = new ConcurrentHashMap<>();

    private final InetSocketAddress eatf;
    private final UnaryOperator<String> towardsLab;
    private final DatagramSocket front;

    Middlebox(InetSocketAddress eatf, UnaryOperator<String> towardsEatf, UnaryOperator<String> towardsLab) {
        this.eatf = eatf;
        this.towardsLab = towardsLab;
        front = open();
        read(front, (lab, message) -> {
            DatagramSocket standIn = standIns.computeIfAbsent(lab, this::standIn);
            String changed = swap(towardsEatf.apply(message), address(), eatf);
            send(standIn, swap(changed, lab, standIn.getLocalSocketAddress()), eatf);
        });
    }

    /** What the lab takes for the EATF. */
    InetSocketAddress address() {
        return (InetSocketAddress) front.getLocalSocketAddress();
    }

    @Override
    public void close() throws IOException {
        for (Closeable socket : sockets) {
            socket.close();
        }
    }

    private DatagramSocket standIn(SocketAddress lab) {
        DatagramSocket socket = open();
        read(
                socket,
                (sender, message) -> send(
                        front,
                        towardsLab.apply(swap(swap(message, eatf, address()), socket.getLocalSocketAddress(), lab)),
                        lab));
        return socket;
    }

    /** The TCP port of the same number is held too, so that the EATF's try with a large request is refused. */
    private DatagramSocket open() {
        try {
            InetSocketAddress address = new InetSocketAddress(eatf.getAddress(), Ports.freeSipPort());
            Socket refusing = new Socket();
            sockets.add(refusing);
            refusing.bind(address);
            DatagramSocket socket = new DatagramSocket(address);
            sockets.add(socket);
            return socket;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String swap(String message, SocketAddress from, SocketAddress to) {
        return message.replaceAll(
                Pattern.quote(Addresses.format((InetSocketAddress) from)) + "\\b",
                Addresses.format((InetSocketAddress) to));
    }

    private static void read(DatagramSocket socket, BiConsumer<SocketAddress, String> handler) {
        Thread reader = new Thread(
                () -> {
                    try {
                        while (true) {
                            DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
                            socket.receive(packet);
                            handler.accept(
                                    packet.getSocketAddress(),
                                    new String(packet.getData(), 0, packet.getLength(), ISO_8859_1));
                        }
                    } catch (IOException | UncheckedIOException closed) {
                        socket.close();
                    }
                },
                "middlebox");
        reader.setDaemon(true);
        reader.start();
    }

    private static void send(DatagramSocket socket, String message, SocketAddress to) {
        try {
            if (!message.isEmpty()) {
                socket.send(new DatagramPacket(message.getBytes(ISO_8859_1), message.length(), to));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
