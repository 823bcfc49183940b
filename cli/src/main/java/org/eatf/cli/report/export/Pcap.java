package org.eatf.cli.report.export;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eatf.cli.report.query.Row;

/**
 * A pcap file of Wireshark's link type "exported PDU": one frame per message, labelled as SIP and with its addresses.
 * The trail holds messages and no packets. Made-up IP packets would be read as another protocol on a port that
 * Wireshark knows, and would need made-up segments for TCP and TLS.
 */
public final class Pcap {
    private static final int MAGIC = 0xa1b2c3d4;
    private static final int LINKTYPE_WIRESHARK_UPPER_PDU = 252;
    private static final int LONGEST_FRAME = 262_144;

    // Tags and port types of Wireshark's exported_pdu_tlvs.h. A destination's tag follows its source's.
    private static final int END_OF_TAGS = 0;
    private static final int DISSECTOR_NAME = 12;
    private static final int IPV4_SOURCE = 20;
    private static final int IPV6_SOURCE = 22;
    private static final int PORT_TYPE = 24;
    private static final int SOURCE_PORT = 25;
    private static final int TCP = 2;
    private static final int UDP = 3;

    // Only literals match, so no name is ever looked up.
    private static final Pattern ENDPOINT =
            Pattern.compile("(?:((?:(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}(?:25[0-5]|2[0-4]\\d|1?\\d?\\d))"
                    + "|\\[([\\p{XDigit}:.]+)(?:%.*)?]):(\\d{1,5})");

    private Pcap() {}

    public static void write(List<Row> messages, OutputStream target) throws IOException {
        DataOutputStream out = new DataOutputStream(target);
        out.writeInt(MAGIC);
        out.writeShort(2);
        out.writeShort(4);
        out.writeLong(0);
        out.writeInt(LONGEST_FRAME);
        out.writeInt(LINKTYPE_WIRESHARK_UPPER_PDU);
        for (Row message : messages) {
            byte[] frame = frame(message);
            Instant at = message.time("at");
            int kept = Math.min(frame.length, LONGEST_FRAME);
            out.writeInt((int) at.getEpochSecond());
            out.writeInt(at.getNano() / 1000);
            out.writeInt(kept);
            out.writeInt(frame.length);
            out.write(frame, 0, kept);
        }
    }

    private static byte[] frame(Row message) throws IOException {
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(frame);
        boolean received = message.text("direction").equals("in");
        tag(out, DISSECTOR_NAME, "sip\0".getBytes(StandardCharsets.US_ASCII));
        tag(out, PORT_TYPE, message.text("transport").equalsIgnoreCase("udp") ? UDP : TCP);
        endpoint(out, message.text(received ? "peer" : "local"), 0);
        endpoint(out, message.text(received ? "local" : "peer"), 1);
        tag(out, END_OF_TAGS, new byte[0]);
        out.write(message.bytes("raw"));
        return frame.toByteArray();
    }

    /** An address that the trail does not know is left out. */
    private static void endpoint(DataOutputStream out, String text, int tagOffset) throws IOException {
        Matcher endpoint = ENDPOINT.matcher(text);
        if (endpoint.matches()) {
            String literal = endpoint.group(1) != null ? endpoint.group(1) : "[" + endpoint.group(2) + "]";
            byte[] address = InetAddress.getByName(literal).getAddress();
            tag(out, (address.length == 4 ? IPV4_SOURCE : IPV6_SOURCE) + tagOffset, address);
            tag(out, SOURCE_PORT + tagOffset, Integer.parseInt(endpoint.group(3)));
        }
    }

    private static void tag(DataOutputStream out, int tag, int value) throws IOException {
        tag(out, tag, ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
    }

    private static void tag(DataOutputStream out, int tag, byte[] value) throws IOException {
        out.writeShort(tag);
        out.writeShort(value.length);
        out.write(value);
    }
}
