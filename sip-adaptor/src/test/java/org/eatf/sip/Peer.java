package org.eatf.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.SSLSocket;

/** A SIP node on loopback that holds one port for both UDP and TCP. It refuses connections until told to take them. */
final class Peer implements AutoCloseable {
    static final int TIMEOUT_MS = 20_000;

    private final DatagramSocket udp;
    private final List<AutoCloseable> opened = new ArrayList<>();
    private final Socket tcpPortHolder;
    private ServerSocket tcp;
    private InetSocketAddress lastSender;

    private Peer(DatagramSocket udp, Socket tcpPortHolder) {
        this.udp = udp;
        this.tcpPortHolder = tcpPortHolder;
        opened.add(udp);
        opened.add(tcpPortHolder);
    }

    static Peer on(String host) throws IOException {
        for (int tries = 0; ; tries++) {
            Socket holder = new Socket();
            holder.setReuseAddress(true);
            holder.bind(new InetSocketAddress(host, 0));
            try {
                DatagramSocket udp = new DatagramSocket(holder.getLocalSocketAddress());
                udp.setSoTimeout(TIMEOUT_MS);
                return new Peer(udp, holder);
            } catch (SocketException taken) {
                holder.close();
                if (tries == 20) {
                    throw taken;
                }
            }
        }
    }

    Peer takingConnections() throws IOException {
        return takingConnections(new ServerSocket());
    }

    /** It asks for a certificate, and takes a connection without one too. */
    Peer takingTls(SSLContext context, String... protocols) throws IOException {
        SSLServerSocket socket =
                (SSLServerSocket) context.getServerSocketFactory().createServerSocket();
        socket.setWantClientAuth(true);
        if (protocols.length > 0) {
            socket.setEnabledProtocols(protocols);
        }
        return takingConnections(socket);
    }

    private Peer takingConnections(ServerSocket socket) throws IOException {
        tcp = socket;
        tcp.setReuseAddress(true);
        tcp.setReceiveBufferSize(64 * 1024);
        tcp.setSoTimeout(TIMEOUT_MS);
        tcpPortHolder.close();
        tcp.bind(address(), 1);
        opened.add(tcp);
        return this;
    }

    /** Fills the backlog, after which a connect gets no answer. Returns false where the system refuses it instead. */
    boolean stallConnects() throws IOException {
        takingConnections();
        for (int i = 0; i < 16; i++) {
            Socket filler = new Socket();
            opened.add(filler);
            try {
                filler.connect(address(), 200);
            } catch (IOException e) {
                return e instanceof SocketTimeoutException;
            }
        }
        return false;
    }

    InetSocketAddress address() {
        return (InetSocketAddress) udp.getLocalSocketAddress();
    }

    int port() {
        return udp.getLocalPort();
    }

    String hostPort() {
        return (udp.getLocalAddress() instanceof Inet6Address
                        ? "[::1]"
                        : udp.getLocalAddress().getHostAddress()) + ":" + port();
    }

    String uri() {
        return "sip:peer@" + hostPort();
    }

    String request(String method, String... headers) {
        return Samples.request(method, "urn:service:sos", "SIP/2.0/UDP " + hostPort(), headers);
    }

    String tcpRequest(String method, String... headers) {
        return Samples.request(method, "urn:service:sos", "SIP/2.0/TCP " + hostPort(), headers);
    }

    void send(String message, InetSocketAddress to) throws IOException {
        udp.send(new DatagramPacket(message.getBytes(ISO_8859_1), message.length(), to));
    }

    String receive() throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[65_536], 65_536);
        udp.receive(packet);
        lastSender = (InetSocketAddress) packet.getSocketAddress();
        return new String(packet.getData(), 0, packet.getLength(), ISO_8859_1);
    }

    InetSocketAddress senderOfNext() throws IOException {
        receive();
        return lastSender;
    }

    /** Sends to where the last datagram came from. */
    void answer(String message) throws IOException {
        send(message, lastSender);
    }

    /** Passes over repeats of earlier messages. */
    String receive(String start) throws IOException {
        String message = receive();
        while (!message.startsWith(start)) {
            message = receive();
        }
        return message;
    }

    Line accept() throws IOException {
        return keep(tcp.accept());
    }

    Line connect(InetSocketAddress to) throws IOException {
        return keep(new Socket(to.getAddress(), to.getPort(), udp.getLocalAddress(), 0));
    }

    /** From the port that its URI names, so that requests for it take this connection. */
    Line connectFromOwnPort(InetSocketAddress to) throws IOException {
        Socket socket = new Socket();
        socket.setReuseAddress(true);
        socket.bind(address());
        socket.connect(to);
        return keep(socket);
    }

    /** The handshake begins with the first use. */
    Line connect(InetSocketAddress to, SSLContext context) throws IOException {
        return keep(context.getSocketFactory().createSocket(to.getAddress(), to.getPort(), udp.getLocalAddress(), 0));
    }

    private Line keep(Socket socket) throws IOException {
        opened.add(socket);
        socket.setSoTimeout(TIMEOUT_MS);
        socket.setTcpNoDelay(true);
        return new Line(socket, new BufferedInputStream(socket.getInputStream()));
    }

    @Override
    public void close() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    /** One connection. */
    record Line(Socket socket, InputStream in) {

        SSLSocket tls() {
            return (SSLSocket) socket;
        }

        void send(String bytes) throws IOException {
            socket.getOutputStream().write(bytes.getBytes(ISO_8859_1));
        }

        String read(int count) throws IOException {
            return new String(in.readNBytes(count), ISO_8859_1);
        }

        String receive() throws IOException {
            String head = "";
            while (!head.endsWith("\r\n\r\n")) {
                String next = read(1);
                assertThat(next).as("the byte after '%s'", head).isNotEmpty();
                head += next;
            }
            return head + read(Integer.parseInt(Samples.header(head, "Content-Length")));
        }

        boolean isClosedByAdaptor() throws IOException {
            try {
                return in.read() < 0;
            } catch (SocketException reset) {
                return true;
            }
        }
    }
}
