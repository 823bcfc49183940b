package org.eatf.distribution;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import org.eatf.cli.server.Ports;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;

/** The loopback ports of a server under test, and what the tests ask of it there. */
record ServerPorts(int sip, int offset) {
    static ServerPorts free() {
        return new ServerPorts(Ports.freeSipPort(), Ports.freeOffset());
    }

    void transferACall(String imei) {
        try (Lab lab = Lab.open(LabSetup.towards(new InetSocketAddress("127.0.0.1", sip)))) {
            LabCall call = lab.place(Caller.withImei(imei));
            call.transfer();
            call.hangUp();
        }
    }

    String metrics() throws IOException {
        URI uri = URI.create("http://127.0.0.1:" + (9990 + offset) + "/metrics");
        try (InputStream body = uri.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
