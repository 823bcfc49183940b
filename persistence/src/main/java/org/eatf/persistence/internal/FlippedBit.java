package org.eatf.persistence.internal;

/**
 * Finds a single flipped bit. Under CRC-32C each bit of a message changes the checksum in a way of its own, and no two
 * bits together look like one, at any length that is used here.
 */
public final class FlippedBit {
    public static final int NONE = -1;

    private static final int REFLECTED_POLYNOMIAL = 0x82F63B78;

    private FlippedBit() {}

    /**
     * The number of the bit, counted from the lowest of the first byte, whose flip explains the difference.
     *
     * @param difference between the computed and the stored checksum, as their exclusive or
     * @param length of what was checksummed, in bytes. The stored checksum counts as following that, big-endian.
     */
    public static int find(int difference, int length) {
        int bits = length * Byte.SIZE;
        if (Integer.bitCount(difference) == 1) {
            return bits + Integer.numberOfTrailingZeros(Integer.reverseBytes(difference));
        }
        int register = 1;
        for (int bit = bits - 1; bit >= 0; bit--) {
            register = (register >>> 1) ^ ((register & 1) == 0 ? 0 : REFLECTED_POLYNOMIAL);
            if (register == difference) {
                return bit;
            }
        }
        return NONE;
    }

    public static void flip(byte[] bytes, int bit) {
        bytes[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
    }
}
