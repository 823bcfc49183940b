package org.eatf.cli.report.export;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.eatf.cli.report.query.Row;

/** Messages as a pcap file. The trail holds messages and no packets, so their frames are made here. */
public final class Pcap {
    private static final int LINKTYPE_RAW = 101;
    private static final int LINKTYPE_WIRESHARK_UPPER_PDU = 252;

    // Tags and port types of Wireshark's exported_pdu_tlvs.h. A destination's tag follows its source's.
    private static final int END_OF_TAGS = 0;
    private static final int DISSECTOR_NAME = 12;
    private static final int IPV4_SOURCE = 20;
    private static final int IPV6_SOURCE = 22;
    private static final int PORT_TYPE = 24;
    private static final int SOURCE_PORT = 25;
    private static final int TCP = 2;
    private static final int UDP = 3;

    /** sngrep's MAX_SIP_PAYLOAD. It skips a longer message, and with an INVITE the whole dialog. */
    private static final int LONGEST_FOR_SNGREP = 10_240;

    private static final int EXCERPT_FOR_SNGREP = 10_000;
    private static final byte[] NOTHING = {};

    private Pcap() {}

    /**
     * Wireshark's link type "exported PDU": one frame per message, labelled as SIP and with its transport and
     * addresses, so that it is read as SIP on any port.
     */
    public static void write(List<Row> messages, OutputStream target) throws IOException {
        PcapFile file = new PcapFile(LINKTYPE_WIRESHARK_UPPER_PDU, target);
        for (Row message : messages) {
            file.add(message.time("at"), exportedPdu(message));
        }
    }

    /**
     * IP packets, with a UDP datagram for each message whatever carried it. In a TCP stream, sngrep takes a NUL in a
     * body, as in an eCall's MSD, for the end of what has come, and loses that message and those after it. And
     * Wireshark would expect ciphertext on the port of TLS.
     */
    public static void writeIp(Iterator<Row> messages, OutputStream target) throws IOException {
        PcapFile file = new PcapFile(LINKTYPE_RAW, target);
        while (messages.hasNext()) {
            Row message = messages.next();
            Endpoint source = Endpoint.sourceOf(message);
            Endpoint destination = Endpoint.destinationOf(message);
            byte[] raw = message.bytes("raw");
            file.add(message.time("at"), UdpPacket.of(source, destination, raw, NOTHING));
            if (raw.length > LONGEST_FOR_SNGREP) {
                // sngrep goes by IP's length and Wireshark by UDP's, so each of them shows the message once.
                byte[] excerpt = Arrays.copyOf(raw, EXCERPT_FOR_SNGREP);
                file.add(message.time("at"), UdpPacket.of(source, destination, NOTHING, excerpt));
            }
        }
    }

    private static byte[] exportedPdu(Row message) throws IOException {
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(frame);
        tag(out, DISSECTOR_NAME, "sip\0".getBytes(StandardCharsets.US_ASCII));
        tag(out, PORT_TYPE, message.text("transport").equalsIgnoreCase("udp") ? UDP : TCP);
        endpoint(out, Endpoint.sourceOf(message), 0);
        endpoint(out, Endpoint.destinationOf(message), 1);
        tag(out, END_OF_TAGS, NOTHING);
        out.write(message.bytes("raw"));
        return frame.toByteArray();
    }

    /** An address that the trail does not know is left out. */
    private static void endpoint(DataOutputStream out, Endpoint endpoint, int tagOffset) throws IOException {
        InetAddress known = endpoint.address();
        if (known != null) {
            byte[] address = known.getAddress();
            tag(out, (address.length == 4 ? IPV4_SOURCE : IPV6_SOURCE) + tagOffset, address);
            tag(out, SOURCE_PORT + tagOffset, endpoint.port());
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
