package org.eatf.ear.calls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.UUID;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;
import org.eatf.callcontrol.message.SipMessage;

/**
 * A UE, MSC or PSAP in one dialog over TLS, which the lab does not speak. Its requests take a connection that it opens,
 * and the EATF's take one that it accepts, on which it requires the EATF's certificate.
 */
final class TlsParty implements Closeable {
    private static final int TIMEOUT_MILLIS = (int) Records.TIMEOUT.toMillis();

    private final String tag = UUID.randomUUID().toString();
    private final SSLContext context;
    private final InetSocketAddress eatf;
    private final SSLServerSocket listener;
    private Socket opened;
    private Socket accepted;
    private SipMessage answer;

    TlsParty(SSLContext context, InetSocketAddress eatf) throws IOException {
        this.context = context;
        this.eatf = eatf;
        listener = (SSLServerSocket) context.getServerSocketFactory().createServerSocket(0, 1, eatf.getAddress());
        listener.setNeedClientAuth(true);
        listener.setSoTimeout(TIMEOUT_MILLIS);
    }

    /** As a Route names this party. */
    String route() {
        return "<sip:" + address() + ";transport=tls;lr>";
    }

    /** An initial INVITE, not yet sent. */
    SipMessage invite(String uri, String imeiUrn) {
        return withSpeech(request("INVITE", uri, 1)
                .plus("From", "<sip:party@ims.example>;tag=" + tag)
                .plus("To", "<" + uri + ">")
                .plus("Call-ID", tag)
                .plus("Contact", contact() + ";+sip.instance=\"<" + imeiUrn + ">\""));
    }

    void sends(SipMessage request) throws IOException {
        if (opened == null) {
            opened = context.getSocketFactory().createSocket(eatf.getAddress(), eatf.getPort());
            opened.setSoTimeout(TIMEOUT_MILLIS);
        }
        write(opened, request);
    }

    /** Waits for the 200 to this party's INVITE, and acknowledges it. */
    void getsAnswer() throws IOException {
        answer = getsOk("INVITE");
        sends(inDialog("ACK", 1));
    }

    void hangsUp() throws IOException {
        sends(inDialog("BYE", 2));
        getsOk("BYE");
    }

    /** Takes the EATF's next request, which must have this method, and answers it with 200 unless it is an ACK. */
    void accepts(String method) throws IOException {
        if (accepted == null) {
            accepted = listener.accept();
            accepted.setSoTimeout(TIMEOUT_MILLIS);
        }
        SipMessage request = read(accepted);
        assertThat(request.startLine()).startsWith(method + " ");
        SipMessage ok = request.response(200, tag);
        if (request.is("INVITE")) {
            write(accepted, withSpeech(ok.plus(request.headers("record-route")).plus("Contact", contact())));
        } else if (!request.is("ACK")) {
            write(accepted, ok);
        }
    }

    @Override
    public void close() throws IOException {
        for (Closeable socket : new Closeable[] {opened, accepted, listener}) {
            if (socket != null) {
                socket.close();
            }
        }
    }

    /** Skips provisional responses, and repeats of an earlier 200. */
    private SipMessage getsOk(String method) throws IOException {
        SipMessage response = read(opened);
        while (response.status() < 200 || !response.is(method)) {
            response = read(opened);
        }
        assertThat(response.startLine()).startsWith("SIP/2.0 200");
        return response;
    }

    private SipMessage inDialog(String method, int cseq) {
        assertThat(answer.text("record-route")).contains(":" + eatf.getPort() + ";transport=tls");
        return request(method, answer.text("contact").replaceFirst("<(.*?)>.*", "$1"), cseq)
                .plus("Route", answer.text("record-route"))
                .plus("From", answer.text("from"))
                .plus("To", answer.text("to"))
                .plus("Call-ID", answer.callId());
    }

    private SipMessage request(String method, String uri, int cseq) {
        return SipMessage.request(method, uri)
                .plus("Via", "SIP/2.0/TLS " + address() + ";branch=z9hG4bK" + UUID.randomUUID())
                .plus("Max-Forwards", "70")
                .plus("CSeq", cseq + " " + method);
    }

    private SipMessage withSpeech(SipMessage message) {
        return message.withBody(
                "application/sdp",
                "v=0\r\no=- 1 1 IN IP4 192.0.2.1\r\ns=-\r\nc=IN IP4 192.0.2.1\r\nt=0 0\r\nm=audio "
                        + listener.getLocalPort() + " RTP/AVP 0\r\n");
    }

    private String contact() {
        return "<sip:" + address() + ";transport=tls>";
    }

    private String address() {
        return "127.0.0.1:" + listener.getLocalPort();
    }

    private static void write(Socket socket, SipMessage message) throws IOException {
        socket.getOutputStream().write(message.toString().getBytes(ISO_8859_1));
    }

    private static SipMessage read(Socket socket) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int next = socket.getInputStream().read();
            if (next < 0) {
                throw new EOFException("the EATF closed the connection");
            }
            head.append((char) next);
        }
        byte[] body = socket.getInputStream()
                .readNBytes(SipMessage.parse(head.toString()).declaredLength());
        return SipMessage.parse(head + new String(body, ISO_8859_1));
    }
}
