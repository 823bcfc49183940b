package org.eatf.cli.internal.remote;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.internal.login.Trust;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what answers on a port before any password is used. WildFly's client cannot say why it failed, and does
 * not check that a certificate names the host.
 */
record Probe(ServerAddress address, Duration limit) {
    private static final int TLS_ALERT = 21;

    /**
     * The server's checked certificate, or null if it has no TLS and need not have.
     *
     * @param authorities null for the JVM's
     */
    @Nullable
    Certificate certificate(@Nullable List<X509Certificate> authorities) throws IOException {
        if (speaksHttp()) {
            if (address.tls() == ServerAddress.Tls.ON || authorities != null) {
                throw new CommandFailure(
                        "the server on " + address + " has no TLS (see eatf.management.tls.certificate)");
            }
            return null;
        }
        if (address.tls() == ServerAddress.Tls.OFF) {
            throw new CommandFailure("the server on " + address + " expects TLS: give --server https://" + address);
        }
        return handshake(authorities);
    }

    /** False if the server hangs up on a request in the clear, as one with TLS does. */
    boolean speaksHttp() throws IOException {
        try (Socket socket = open()) {
            socket.getOutputStream()
                    .write(("HEAD / HTTP/1.1\r\nHost: " + address + "\r\nConnection: close\r\n\r\n")
                            .getBytes(ISO_8859_1));
            byte[] answer = socket.getInputStream().readNBytes("HTTP/".length());
            if (answer.length == 0 || answer[0] == TLS_ALERT) {
                return false;
            }
            if (!new String(answer, ISO_8859_1).equals("HTTP/")) {
                throw notManagement(address);
            }
            return true;
        } catch (SocketTimeoutException e) {
            throw noAnswer(address, limit);
        } catch (SocketException reset) {
            return false;
        }
    }

    static CommandFailure noAnswer(ServerAddress address, Duration limit) {
        return new CommandFailure("the server on %s did not answer within %d s".formatted(address, limit.toSeconds()));
    }

    static CommandFailure notManagement(ServerAddress address) {
        return new CommandFailure("what answers on " + address + " is not the management port of an EATF");
    }

    private Certificate handshake(@Nullable List<X509Certificate> authorities) throws IOException {
        try (SSLSocket socket = (SSLSocket)
                Trust.in(authorities).getSocketFactory().createSocket(open(), address.host(), address.port(), true)) {
            SSLParameters parameters = socket.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            socket.setSSLParameters(parameters);
            socket.startHandshake();
            X509Certificate shown = (X509Certificate) socket.getSession().getPeerCertificates()[0];
            // The JDK does not look at the dates of a certificate that is itself trusted.
            shown.checkValidity();
            return shown;
        } catch (SocketTimeoutException e) {
            throw noAnswer(address, limit);
        } catch (IOException | CertificateException e) {
            Throwable cause = e;
            boolean untrusted = e instanceof CertificateException || e.getCause() instanceof CertificateException;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new CommandFailure(
                    untrusted
                            ? "the certificate of %s is not trusted: %s (see --ca-certificate)"
                                    .formatted(address, cause.getMessage())
                            : "what answers on %s speaks neither HTTP nor TLS: %s"
                                    .formatted(address, cause.getMessage()),
                    e);
        }
    }

    private Socket open() throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
            socket.setSoTimeout((int) limit.toMillis());
            socket.connect(new InetSocketAddress(address.host(), address.port()), (int) limit.toMillis());
            return socket;
        } catch (IOException e) {
            socket.close();
            String why = e instanceof UnknownHostException ? "there is no such host" : e.getMessage();
            throw new CommandFailure("no server answers on " + address + ": " + why, e);
        }
    }
}
