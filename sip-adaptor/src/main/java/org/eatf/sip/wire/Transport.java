package org.eatf.sip.wire;

import org.eatf.sip.text.HostPort;

/** A transport protocol, named as in a Via header. */
public enum Transport {
    UDP,
    TCP,
    TLS;

    private static final int TLS_PORT = 5061;

    /** The port that an address names, or else this transport's default. */
    public int portOf(HostPort address) {
        return this == TLS && address.port() == 0 ? TLS_PORT : address.portOrDefault();
    }
}
