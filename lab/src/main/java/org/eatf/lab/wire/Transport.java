package org.eatf.lab.wire;

/** How a SIP message travels. */
public enum Transport {
    UDP,
    TCP
}
