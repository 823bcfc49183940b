package org.eatf.lab.wire;

import java.io.IOException;

/** A way to the EATF. Any thread may send. */
public interface Link {

    Transport transport();

    /** Sends a whole message, given as one char per byte. */
    void send(String message) throws IOException;
}
