package org.eatf.cli.report.export;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;

/** The header and the records of a pcap file, with times to the microsecond. */
final class PcapFile {
    private static final int MAGIC = 0xa1b2c3d4;
    private static final int LONGEST_FRAME = 262_144;

    private final DataOutputStream out;

    PcapFile(int linkType, OutputStream target) throws IOException {
        out = new DataOutputStream(target);
        out.writeInt(MAGIC);
        out.writeShort(2);
        out.writeShort(4);
        out.writeLong(0);
        out.writeInt(LONGEST_FRAME);
        out.writeInt(linkType);
    }

    void add(Instant at, byte[] frame) throws IOException {
        int kept = Math.min(frame.length, LONGEST_FRAME);
        out.writeInt((int) at.getEpochSecond());
        out.writeInt(at.getNano() / 1000);
        out.writeInt(kept);
        out.writeInt(frame.length);
        out.write(frame, 0, kept);
    }
}
