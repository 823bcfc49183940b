package org.eatf.persistence.internal.decoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eatf.callcontrol.identity.DeviceId;
import org.eatf.callcontrol.identity.Identities;
import org.eatf.callcontrol.identity.internal.Imsi;
import org.eatf.callcontrol.message.BodyPart;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.SipUri;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.entry.StorableText;
import org.jspecify.annotations.Nullable;

/**
 * Reads from one stored message what the reports need of it. The result depends on nothing but that record, since
 * verification decodes it again: whatever changes a result needs a new {@link #VERSION}.
 */
public final class Decoder {
    public static final int VERSION = 1;

    /** As SQL, a condition that holds for every message from which anything is decoded. */
    static final String WANTED = "(direction = 'in' OR first_line LIKE 'INVITE %')";

    private static final String PIDF_LO = "application/pidf+xml";
    private static final String MSD = "application/emergencycalldata.ecall.msd";
    private static final int MOST_PARTS = 4;
    private static final int MOST_IDENTITIES = 16;

    /** A binary MSD begins with its version, which is no printable character. */
    private static final Pattern BASE_64 = Pattern.compile("[A-Za-z0-9+/\\s]++={0,2}\\s*+");

    private final Message record;
    private final SipMessage message;
    private final List<Decoded> found = new ArrayList<>();

    private Decoder(Message record) {
        this.record = record;
        message = SipMessage.read(new String(record.raw(), ISO_8859_1));
    }

    /** It never throws. */
    public static List<Decoded> decode(Message record) {
        return read(record).found();
    }

    /** What a message says, with the CSeq that its repeats share. */
    record Reading(long cseq, List<Decoded> found) {}

    static Reading read(Message record) {
        if (!isWanted(record)) {
            return new Reading(0, List.of());
        }
        try {
            Decoder decoder = new Decoder(record);
            decoder.run();
            return new Reading(decoder.message.cseq(), List.copyOf(decoder.found));
        } catch (RuntimeException e) {
            return new Reading(0, List.of(new Decoded.Undecodable("the message cannot be read")));
        }
    }

    private static boolean isWanted(Message record) {
        boolean invite = record.firstLine().startsWith("INVITE ");
        if ("remote".equals(record.leg())) {
            return record.direction().equals("in") ? record.firstLine().startsWith("SIP/") : invite;
        }
        return record.direction().equals("in") && (invite || record.leg() != null);
    }

    private void run() {
        boolean initial =
                message.isRequest() && message.is("INVITE") && message.toTag().isEmpty();
        if (initial && record.callId() != null && !message.callId().isEmpty()) {
            found.add(new Decoded.Leg(key(message.callId()), record.peer()));
        }
        if ("remote".equals(record.leg())) {
            psap(initial);
            return;
        }
        if (initial && !"source".equals(record.leg())) {
            msc();
        }
        if (record.leg() != null) {
            if (initial) {
                identities();
            }
            whereabouts();
        }
    }

    /** The Contact, since an E-CSCF puts the dialled number in place of the PSAP's asserted identity. */
    private void psap(boolean initial) {
        int status = message.status();
        String host = "";
        if (initial) {
            List<String> routes = message.items("route");
            host = hostOf(routes.isEmpty() ? message.requestUri() : HeaderText.uri(routes.get(routes.size() - 1)));
            host = host.isEmpty() ? record.peer().replaceFirst(":5060$", "") : host;
        } else if (message.is("INVITE") && message.cseq() == 1 && status > 100 && status / 100 != 3) {
            host = hostOf(HeaderText.uri(message.firstItem("contact")));
        }
        if (!host.isEmpty()) {
            found.add(new Decoded.Psap(key(host), status));
        }
    }

    private void msc() {
        List<String> vias = message.items("via");
        String via = vias.isEmpty() ? "" : HeaderText.head(vias.get(vias.size() - 1));
        String host = hostOf("sip:" + via.substring(Math.max(via.lastIndexOf(' '), via.lastIndexOf('\t')) + 1));
        DeviceId device = DeviceId.of(message);
        String name = Stream.<@Nullable String>of(
                        device == null ? null : device.imei(), Identities.caller(message), Identities.icid(message))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        if (!host.isEmpty()) {
            found.add(new Decoded.Msc(key(host), key(name)));
        }
    }

    /** With its port, unless that is SIP's own. Empty for a URI that has no host. */
    public static String hostOf(String uri) {
        SipUri parsed = SipUri.parse(uri);
        String host = parsed.host().contains(":") ? "[" + parsed.host() + "]" : parsed.host();
        return host.isEmpty() || parsed.port() < 0 || parsed.port() == 5060 ? host : host + ":" + parsed.port();
    }

    private void identities() {
        Map<String, Decoded.Identity> distinct = new LinkedHashMap<>();
        for (String header : List.of("p-asserted-identity", "p-preferred-identity", "from")) {
            for (String address : header.equals("from") ? List.of(message.text(header)) : message.items(header)) {
                Decoded.Identity identity = identity(HeaderText.uri(address), header.equals("p-asserted-identity"));
                if (identity != null && distinct.size() < MOST_IDENTITIES) {
                    distinct.putIfAbsent(identity.kind() + identity.value(), identity);
                }
            }
        }
        found.addAll(distinct.values());
    }

    private static Decoded.@Nullable Identity identity(String address, boolean asserted) {
        SipUri uri = SipUri.parse(address);
        String imsi = Imsi.of(uri);
        String number = uri.number();
        if (imsi != null) {
            return new Decoded.Identity("imsi", imsi, asserted);
        }
        if (number != null) {
            return new Decoded.Identity("number", key(number), asserted);
        }
        return address.isEmpty() || uri.host().equals("anonymous.invalid")
                ? null
                : new Decoded.Identity("uri", key(address), asserted);
    }

    private void whereabouts() {
        String cell = Identities.cell(message);
        if (cell != null) {
            found.add(new Decoded.Cell(key(cell)));
        }
        forEachPart(PIDF_LO, part -> {
            PidfLo document = PidfLo.read(part);
            document.places().forEach(place -> found.add(new Decoded.Position(place)));
            document.problems().forEach(problem -> found.add(new Decoded.Undecodable(problem)));
        });
        forEachPart(MSD, part -> {
            Msd.Reading reading = Msd.read(binary(part));
            if (reading.msd() != null) {
                found.add(new Decoded.Ecall(reading.msd()));
            }
            if (reading.problem() != null) {
                found.add(new Decoded.Undecodable(reading.problem()));
            }
        });
    }

    private static byte[] binary(String part) {
        try {
            return BASE_64.matcher(part).matches() ? Base64.getMimeDecoder().decode(part) : part.getBytes(ISO_8859_1);
        } catch (IllegalArgumentException notBase64) {
            return part.getBytes(ISO_8859_1);
        }
    }

    private void forEachPart(String mediaType, Consumer<String> reader) {
        SipMessage rest = message;
        for (int left = MOST_PARTS; left > 0; left--) {
            String part = BodyPart.content(rest, mediaType);
            if (part == null) {
                return;
            }
            reader.accept(part);
            rest = BodyPart.without(rest, mediaType);
        }
    }

    private static String key(String wire) {
        return StorableText.keyOfWire(wire);
    }
}
