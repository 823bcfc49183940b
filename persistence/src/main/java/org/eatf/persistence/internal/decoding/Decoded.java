package org.eatf.persistence.internal.decoding;

/** One thing that a stored message says. All text is fit to be stored. */
public sealed interface Decoded {
    /** An initial INVITE of one of the call's legs, with the address that it came from or went to. */
    record Leg(String sipCallId, String peer) implements Decoded {}

    /**
     * A name of the caller.
     *
     * @param kind {@code number}, {@code imsi} or {@code uri}
     * @param asserted whether the network vouches for it; otherwise it is the device's own word
     */
    record Identity(String kind, String value, boolean asserted) implements Decoded {}

    record Cell(String cell) implements Decoded {}

    /** From a PIDF-LO. Those of one message are in the order of their rank. */
    record Position(Place place) implements Decoded {}

    record Ecall(Msd msd) implements Decoded {}

    /**
     * Who sent an INVITE that may ask for a transfer, by its last Via.
     *
     * @param device the IMEI, else the caller, else the ICID, as the transfer's record has them
     */
    record Msc(String host, String device) implements Decoded {}

    /**
     * Where the call was sent, or the Contact of a response to that.
     *
     * @param status the response's; 0 for the INVITE's own destination
     */
    record Psap(String host, int status) implements Decoded {}

    /** A location or an MSD that could not be read, or not all of it. */
    record Undecodable(String problem) implements Decoded {}
}
