package org.eatf.sip.wire;

/** A transport protocol, named as in a Via header. */
public enum Transport {
    UDP,
    TCP
}
