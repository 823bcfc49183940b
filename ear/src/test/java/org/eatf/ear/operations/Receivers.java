package org.eatf.ear.operations;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eatf.ear.harness.Site;

/** Sockets in the place of an operations centre, and the settings that make a site feed them. Each byte is one char. */
final class Receivers implements AutoCloseable {
    private final List<DatagramSocket> sockets = new ArrayList<>();
    private final List<String> hep;
    private final List<String> snmp;
    private final List<String> syslog;

    Receivers(Site site) throws IOException {
        hep = listen(site, "eatf.hep.collector");
        snmp = listen(site, "eatf.snmp.receivers");
        syslog = listen(site, "eatf.log.syslog");
        site.set("eatf.snmp.user", "eatf");
        site.set("eatf.snmp.auth-password", "auth-secret");
        site.set("eatf.log.format", "json");
        site.set("eatf.warm-up", "1ms");
    }

    List<String> hep() {
        return hep;
    }

    List<String> snmp() {
        return snmp;
    }

    List<String> syslog() {
        return syslog;
    }

    @Override
    public void close() {
        sockets.forEach(DatagramSocket::close);
    }

    private List<String> listen(Site site, String key) throws IOException {
        DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        sockets.add(socket);
        site.set(key, "127.0.0.1:" + socket.getLocalPort());
        List<String> received = new CopyOnWriteArrayList<>();
        new Thread(() -> read(socket, received), key).start();
        return received;
    }

    private static void read(DatagramSocket socket, List<String> received) {
        try {
            while (true) {
                DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
                socket.receive(packet);
                received.add(new String(packet.getData(), 0, packet.getLength(), ISO_8859_1));
            }
        } catch (IOException closed) {
            socket.close();
        }
    }
}
