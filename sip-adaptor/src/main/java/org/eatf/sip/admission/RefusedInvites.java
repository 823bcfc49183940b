package org.eatf.sip.admission;

import org.eatf.callcontrol.message.SipMessage;

/**
 * Fingerprints of the INVITEs refused last, in a table of fixed size. A repeat that crossed its 503 must not be let in:
 * the E-CSCF has routed the call elsewhere by then, and the PSAP would get it twice.
 */
final class RefusedInvites {
    private static final int SLOT_BITS = 17;
    private static final long HASH_MULTIPLIER = 0x9e3779b97f4a7c15L;

    private final long[] slots = new long[1 << SLOT_BITS];

    void add(SipMessage invite) {
        long print = fingerprint(invite);
        slots[slot(print)] = print;
    }

    boolean contains(SipMessage invite) {
        long print = fingerprint(invite);
        return slots[slot(print)] == print;
    }

    private static int slot(long print) {
        return (int) (print >>> (Long.SIZE - SLOT_BITS));
    }

    private static long fingerprint(SipMessage invite) {
        return mix(mix(invite.cseq() + 1, invite.callId()), invite.branch());
    }

    private static long mix(long seed, String text) {
        long hash = seed;
        for (int i = 0; i < text.length(); i++) {
            hash = (Long.rotateLeft(hash, 5) ^ text.charAt(i)) * HASH_MULTIPLIER;
        }
        return hash;
    }
}
