package org.eatf.sip.tls;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How SIP over TLS is set up. The files are PEM.
 *
 * @param port opened on the host of each listen address; 0 takes a free one
 * @param certificate this node's chain, its own certificate first, shown as a server and as a client
 * @param key unencrypted PKCS #8
 * @param authorities those that may vouch for a peer; null for the JVM's
 * @param only whether UDP and plain TCP are refused, in and out
 */
public record TlsConfig(
        int port, Path certificate, Path key, @Nullable Path authorities, ClientCertificates clients, boolean only) {

    /** What a peer that connects is asked for. A certificate that it shows must be valid. */
    public enum ClientCertificates {
        NONE,
        OPTIONAL,
        REQUIRED
    }

    public TlsConfig {
        if (clients != ClientCertificates.NONE && authorities == null) {
            throw new IllegalArgumentException(
                    "Client certificates need their authorities, or any public one would do");
        }
    }
}
