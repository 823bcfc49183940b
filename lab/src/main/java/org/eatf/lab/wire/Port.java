package org.eatf.lab.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/**
 * A UDP socket and a TCP listener on one address. Whatever a message says, it goes to the EATF's address, or back to
 * where its request came from. What other hosts send is dropped unread, unless the listener takes them for nodes.
 */
public final class Port implements Closeable {

    private static final int TRIES_FOR_A_FREE_PORT = 20;
    private static final int RECEIVE_BUFFER = 4 << 20;
    private static final long LONGEST_CLOSE_MILLIS = 1000;

    /** Is called on the port's reading threads. */
    public interface Listener {
        void received(Port port, String message, Link back);

        /** What the port calls. A listener that wants the parsed message overrides it. */
        default void received(Port port, String text, SipMessage message, Link back) {
            received(port, text, back);
        }

        /** Whether a host other than the EATF's may be a node of its cluster. */
        default boolean mayBeNode(InetAddress host) {
            return false;
        }

        /** Is called in place of {@code received} for such a host. */
        default void receivedFrom(InetAddress host, Port port, String text, SipMessage message, Link back) {}

        /** Something arrived that belongs to no call, and may explain why one fails. */
        void noticed(String anomaly);
    }

    private final DatagramSocket datagrams;
    private final ServerSocket connections;
    private final InetSocketAddress eatf;
    private final Duration connectTimeout;
    private final Listener listener;
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    /** The system frees the port only when these threads have left their sockets. */
    private final List<Thread> holders = new CopyOnWriteArrayList<>();

    private final Link udp;
    private final Link tcp = new Outbound();

    private Port(
            DatagramSocket datagrams,
            ServerSocket connections,
            InetSocketAddress eatf,
            Duration connectTimeout,
            Listener listener) {
        this.datagrams = datagrams;
        this.connections = connections;
        this.eatf = eatf;
        this.connectTimeout = connectTimeout;
        this.listener = listener;
        udp = new Datagrams(eatf);
    }

    /** Starts to listen; port 0 picks one that is free for both UDP and TCP. */
    public static Port open(InetSocketAddress local, InetSocketAddress eatf, Duration connectTimeout, Listener listener)
            throws IOException {
        for (int tries = 1; ; tries++) {
            ServerSocket connections = new ServerSocket(local.getPort(), 0, local.getAddress());
            try {
                DatagramSocket datagrams = new DatagramSocket(connections.getLocalSocketAddress());
                datagrams.setReceiveBufferSize(RECEIVE_BUFFER);
                Port port = new Port(datagrams, connections, eatf, connectTimeout, listener);
                port.holders.add(port.start("udp", port::readDatagrams));
                port.holders.add(port.start("accept", port::acceptConnections));
                return port;
            } catch (IOException e) {
                connections.close();
                if (!(e instanceof BindException) || local.getPort() != 0 || tries == TRIES_FOR_A_FREE_PORT) {
                    throw e;
                }
            }
        }
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) connections.getLocalSocketAddress();
    }

    public Link link(Transport transport) {
        return transport == Transport.UDP ? udp : tcp;
    }

    @Override
    public void close() throws IOException {
        datagrams.close();
        connections.close();
        for (Socket socket : open) {
            socket.close();
        }
        try {
            for (Thread holder : holders) {
                holder.join(LONGEST_CLOSE_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Thread start(String job, Runnable reader) {
        Thread thread = new Thread(reader, "lab-" + job + "-" + connections.getLocalPort());
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void readDatagrams() {
        byte[] buffer = new byte[MessageReader.LARGEST_MESSAGE];
        try {
            while (true) {
                DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
                datagrams.receive(packet);
                if (isEatf(packet.getAddress())) {
                    String text = new String(buffer, 0, packet.getLength(), ISO_8859_1);
                    // Not cut to its Content-Length, so that a wrong one shows.
                    Link back = new Datagrams(new InetSocketAddress(packet.getAddress(), packet.getPort()));
                    deliver(packet.getAddress(), text, SipMessage.parse(text), back);
                }
            }
        } catch (IOException e) {
            listener.noticed("the lab's UDP socket closed: " + e.getMessage());
        }
    }

    private void acceptConnections() {
        try {
            while (true) {
                Socket socket = connections.accept();
                if (isEatf(socket.getInetAddress())) {
                    read(socket);
                } else {
                    socket.close();
                }
            }
        } catch (IOException e) {
            listener.noticed("the lab's TCP listener closed: " + e.getMessage());
        }
    }

    private void deliver(InetAddress sender, String text, SipMessage message, Link back) {
        if (sender.equals(eatf.getAddress())) {
            listener.received(this, text, message, back);
        } else {
            listener.receivedFrom(sender, this, text, message, back);
        }
    }

    private boolean isEatf(InetAddress sender) {
        boolean known = sender.equals(eatf.getAddress()) || listener.mayBeNode(sender);
        if (!known) {
            listener.noticed("the lab ignored traffic from " + sender.getHostAddress() + ", which is not the EATF");
        }
        return known;
    }

    private Connection read(Socket socket) {
        open.add(socket);
        Connection connection = new Connection(socket);
        start("tcp", connection::readMessages);
        return connection;
    }

    private final class Datagrams implements Link {
        private final InetSocketAddress peer;

        Datagrams(InetSocketAddress peer) {
            this.peer = peer;
        }

        @Override
        public Transport transport() {
            return Transport.UDP;
        }

        @Override
        public void send(String message) throws IOException {
            datagrams.send(new DatagramPacket(message.getBytes(ISO_8859_1), message.length(), peer));
        }
    }

    private final class Connection implements Link {
        private final Socket socket;

        Connection(Socket socket) {
            this.socket = socket;
        }

        @Override
        public Transport transport() {
            return Transport.TCP;
        }

        @Override
        public void send(String message) throws IOException {
            if (socket.isClosed()) {
                tcp.send(message);
            } else {
                write(message);
            }
        }

        synchronized void write(String message) throws IOException {
            socket.getOutputStream().write(message.getBytes(ISO_8859_1));
        }

        void readMessages() {
            try (socket) {
                socket.setTcpNoDelay(true);
                MessageReader.readAll(
                        socket.getInputStream(),
                        (message, text) -> deliver(socket.getInetAddress(), text, message, this));
            } catch (ProtocolException e) {
                listener.noticed("the lab closed a TCP connection with the EATF: " + e.getMessage());
            } catch (IOException e) {
                listener.noticed("a TCP connection with the EATF broke: " + e.getMessage());
            } finally {
                open.remove(socket);
            }
        }
    }

    /** The connection to the EATF, made when it is needed, and again if it has closed. */
    private final class Outbound implements Link {
        private @Nullable Connection connection;

        @Override
        public Transport transport() {
            return Transport.TCP;
        }

        @Override
        public synchronized void send(String message) throws IOException {
            if (connection == null || connection.socket.isClosed()) {
                connection = read(connect());
            }
            connection.write(message);
        }

        private Socket connect() throws IOException {
            if (connections.isClosed()) {
                throw new IOException("the lab is closed");
            }
            Socket socket = new Socket();
            try {
                socket.bind(new InetSocketAddress(connections.getInetAddress(), 0));
                socket.connect(eatf, Math.toIntExact(connectTimeout.toMillis()));
                return socket;
            } catch (IOException e) {
                socket.close();
                throw e;
            }
        }
    }
}
