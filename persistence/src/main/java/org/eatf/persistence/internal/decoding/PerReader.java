package org.eatf.persistence.internal.decoding;

/** Reads ASN.1's unaligned packed encoding (ITU-T X.691), as far as an MSD needs it. */
final class PerReader {

    private final byte[] bytes;
    private long position;
    private long end;

    PerReader(byte[] bytes) {
        this.bytes = bytes;
        this.end = 8L * bytes.length;
    }

    boolean flag() throws Undecodable {
        return bits(1) == 1;
    }

    /** At most 31 bits. */
    int number(int count) throws Undecodable {
        return (int) bits(count);
    }

    long bits(int count) throws Undecodable {
        require(count);
        long value = 0;
        for (int i = 0; i < count; i++, position++) {
            value = (value << 1) | ((bytes[(int) (position / 8)] >> (7 - position % 8)) & 1);
        }
        return value;
    }

    void skip(long count) throws Undecodable {
        require(count);
        position += count;
    }

    /** Reads the length of an octet string, and from then on only its contents. */
    void enterOctets() throws Undecodable {
        long count = 8L * length();
        require(count);
        end = position + count;
    }

    /** Skips the index of an enumeration's value that a later edition added: a normally small number. */
    void skipAddedValue() throws Undecodable {
        skip(flag() ? 8L * length() : 6);
    }

    /** Skips what a later edition added to a sequence: a bit for each field, then each present one as an open type. */
    void skipAddedFields() throws Undecodable {
        int fields = flag() ? length() : number(6) + 1;
        int present = 0;
        for (int i = 0; i < fields; i++) {
            present += number(1);
        }
        for (int i = 0; i < present; i++) {
            skip(8L * length());
        }
    }

    private int length() throws Undecodable {
        if (!flag()) {
            return number(7);
        }
        if (flag()) {
            throw new Undecodable("it has a length of 16 KiB or more");
        }
        return number(14);
    }

    private void require(long count) throws Undecodable {
        if (count > end - position) {
            throw new Undecodable("it is cut short");
        }
    }
}
