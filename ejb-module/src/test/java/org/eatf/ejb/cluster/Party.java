package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.eatf.callcontrol.message.BodyPart;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;

/** A UE, MSC or PSAP whose every request goes to the node that the test names, as a dispatcher might send it. */
final class Party implements AutoCloseable {

    static final String E_STN_SR = "+15555550199";

    private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final String address = "127.0.0.1:" + socket.getLocalPort();
    private final String tag = UUID.randomUUID().toString();
    private final String instance;
    private final Set<String> seen = new HashSet<>();
    private SocketAddress lastSender;
    private DatagramPacket early;
    private String callId = tag;
    private String local = "<sip:party@ims.example>;tag=" + tag;
    private String remote = "<urn:service:sos>";
    private long cseq;

    Party(String device) throws IOException {
        instance = ";+sip.instance=\"<urn:example:" + device + ">\"";
        socket.setSoTimeout((int) ClusterFixture.TIMEOUT.toMillis());
    }

    /** Where the last message came from. */
    SocketAddress lastSender() {
        return lastSender;
    }

    SipMessage dials(TestNode node, Party psap, Header... extras) throws IOException {
        SipMessage invite = request("INVITE", "urn:service:sos", ++cseq).plus("Route", "<sip:" + psap.address + ";lr>");
        return send(node.sip, described(invite.plus(List.of(extras))));
    }

    /** Its dialog, as a Replaces header names it to the party at the other end. */
    String dialogForPeer() {
        return callId + ";to-tag=" + HeaderText.parameter(remote, "tag") + ";from-tag=" + tag;
    }

    /** The same, as one names it to this party. */
    String dialogForItself() {
        return callId + ";to-tag=" + tag + ";from-tag=" + HeaderText.parameter(remote, "tag");
    }

    SipMessage asksForTransfer(TestNode node) throws IOException {
        return send(node.sip, described(request("INVITE", "tel:" + E_STN_SR, ++cseq)));
    }

    SipMessage reinvites(TestNode node, Header extra) throws IOException {
        return send(
                node.sip,
                described(request("INVITE", "sip:eatf.example", ++cseq).plus(List.of(extra))));
    }

    SipMessage sends(TestNode node, String method) throws IOException {
        return send(node.sip, request(method, "sip:eatf.example", method.equals("ACK") ? cseq : ++cseq));
    }

    SipMessage send(SocketAddress to, SipMessage message) throws IOException {
        byte[] bytes = message.toString().getBytes(StandardCharsets.ISO_8859_1);
        socket.send(new DatagramPacket(bytes, bytes.length, to));
        return message;
    }

    /** Takes the next request, which must have this method, and answers it with 200 unless it is an ACK. */
    SipMessage accepts(String method) throws IOException {
        SipMessage request = gets(method);
        if (!request.is("ACK")) {
            accept(request, lastSender);
        }
        return request;
    }

    void answers(SipMessage invite, TestNode node) throws IOException {
        accept(invite, node.sip);
    }

    private void accept(SipMessage request, SocketAddress to) throws IOException {
        if (request.toTag().isEmpty()) {
            callId = request.callId();
            local = request.text("to") + ";tag=" + tag;
            remote = request.text("from");
        }
        SipMessage ok = request.response(200, tag).plus("Contact", "<sip:" + address + ">");
        send(to, request.is("INVITE") ? described(ok) : ok);
    }

    /** Whether a datagram comes in that time. It is left to be taken. */
    boolean hasMessageWithin(Duration time) throws IOException {
        int usual = socket.getSoTimeout();
        socket.setSoTimeout((int) time.toMillis());
        try {
            early = early == null ? receive() : early;
            return true;
        } catch (SocketTimeoutException none) {
            return false;
        } finally {
            socket.setSoTimeout(usual);
        }
    }

    private DatagramPacket receive() throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[8192], 8192);
        socket.receive(packet);
        return packet;
    }

    SipMessage gets(String method) throws IOException {
        SipMessage request = next();
        assertThat(request.startLine()).startsWith(method + " ");
        return request;
    }

    void gets(int status) throws IOException {
        SipMessage response = next();
        assertThat(response.startLine()).startsWith("SIP/2.0 " + status);
        remote = response.isSuccess() && response.is("INVITE") ? response.text("to") : remote;
    }

    @Override
    public void close() {
        socket.close();
    }

    /** Skips repeats, 100s, and probes, which it answers. */
    private SipMessage next() throws IOException {
        while (true) {
            DatagramPacket packet = early == null ? receive() : early;
            early = null;
            lastSender = packet.getSocketAddress();
            SipMessage message =
                    SipMessage.parse(new String(packet.getData(), 0, packet.getLength(), StandardCharsets.ISO_8859_1));
            if (message.isRequest() && message.is("OPTIONS")) {
                send(lastSender, message.response(200, tag));
            } else if (message.status() != 100
                    && seen.add(message.status() + " " + message.text("cseq") + message.fromTag())) {
                return message;
            }
        }
    }

    private SipMessage request(String method, String uri, long number) {
        return SipMessage.request(method, uri)
                .plus("Via", "SIP/2.0/UDP " + address + ";branch=z9hG4bK" + UUID.randomUUID())
                .plus("Max-Forwards", "70")
                .plus("From", local)
                .plus("To", remote)
                .plus("Call-ID", callId)
                .plus("CSeq", number + " " + method)
                .plus("Contact", "<sip:" + address + ">" + instance);
    }

    private SipMessage described(SipMessage message) {
        return message.withBody(
                BodyPart.SDP,
                "v=0\r\no=- 1 1 IN IP4 192.0.2.1\r\ns=-\r\nc=IN IP4 192.0.2.1\r\nt=0 0\r\nm=audio "
                        + socket.getLocalPort() + " RTP/AVP 0\r\n");
    }
}
