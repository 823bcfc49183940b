package org.eatf.persistence.internal.decoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Location;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.entry.Origin;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Snapshot;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the stored messages to the views, and what verification and retention make of that. */
class DecodingTest {
    private static final String IMSI = "<sip:262011234567890@ims.mnc001.mcc262.3gppnetwork.org>";
    private static final String FORGET = "TRUNCATE trail.decoded_range, trail.decoded";

    private TestTrail trail;

    @BeforeEach
    void oneCall(@TempDir Path dataDir) throws Exception {
        trail = new TestTrail(dataDir);
        trail.chain.append(trail.store, call(1, Calls.MARCH));
    }

    @Test
    void aCallHasEachLegAndEachIdentityOnce() throws Exception {
        assertThat(rows("leg, sip_call_id, peer FROM report.legs ORDER BY opened_at"))
                .containsExactly(
                        "source|ue\"1\\|192.0.2.2:5060", "remote|out1|192.0.2.2:5060", "target|cs1|192.0.2.2:5060");
        assertThat(rows("kind, value, asserted FROM report.identities"))
                .containsExactlyInAnyOrder(
                        "imsi|262011234567890|t", "number|+491713920012|t", "uri|sip:Zoe@ims.example|f");
    }

    @Test
    void itsPositionsAndCellsAreListedAsTheyCame() throws Exception {
        assertThat(rows("origin, leg, shape, round(latitude), cell FROM report.locations ORDER BY at, origin"))
                .containsExactly(
                        "cell|source|null|null|26201A",
                        "pidf|source|circle|48|null",
                        "cell|source|null|null|26201B",
                        "pidf|source|circle|49|null",
                        "cell|target|null|null|26201C");
        assertThat(rows("problem FROM report.undecodable"))
                .singleElement()
                .asString()
                .contains("MSD");
    }

    @Test
    void theFirstPositionReplacesWhatTheSessionRecordMisread() throws Exception {
        assertThat(rows("latitude, longitude, radius_m FROM report.calls")).containsExactly("48|11|30");
        assertThat(rows("* FROM report.calls_by_id")).isEqualTo(rows("* FROM report.calls"));
    }

    @Test
    void anMsdIsReadInBase64Too() {
        String binary = "\3\1\0";
        List<Decoded> plain = Decoder.decode(msdInfo(Calls.MARCH, 1, binary));

        assertThat(Decoder.decode(
                        msdInfo(Calls.MARCH, 1, Base64.getEncoder().encodeToString(binary.getBytes(ISO_8859_1)))))
                .isNotEmpty()
                .isEqualTo(plain);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "UPDATE trail.decoded SET latitude = 47 WHERE latitude = 49 | does not say what trail.decoded has",
                "UPDATE trail.decoded SET call_id = gen_random_uuid() WHERE kind = 'imsi' | does not say what trail.decoded has",
                "DELETE FROM trail.decoded WHERE kind = 'number' | does not say what trail.decoded has",
                "INSERT INTO trail.decoded SELECT * FROM trail.decoded WHERE kind = 'undecodable' | was not decoded from it",
                "DELETE FROM trail.decoded_range | was not decoded from it",
                "INSERT INTO trail.decoded_range SELECT chain, 2, 3, 1 FROM trail.decoded_range | was not decoded by this version",
                "UPDATE trail.decoded_range SET version = 2 | was not decoded by this version",
                "ALTER TABLE trail.decoded ENABLE ROW LEVEL SECURITY | trail.decoded was replaced",
                "CREATE OR REPLACE VIEW report.stages AS SELECT call_id, at, stage, caller, icid, psap, outcome, caller AS caller_digits"
                        + " FROM trail.session | report.stages was changed"
            })
    void aChangeToWhatWasDecodedIsFound(String change, String breach) throws Exception {
        assertThat(trail.breaches()).isEmpty();

        trail.database.run(change);

        assertThat(breaches()).singleElement().asString().contains(breach);
    }

    @Test
    void whatWasStoredUndecodedIsNamedAndThenDecodedAlike() throws Exception {
        List<Entry> many = new ArrayList<>();
        for (int number = 2; number < 200; number++) {
            many.addAll(call(number, Calls.MARCH));
        }
        trail.chain.append(trail.store, many);
        List<String> before = rows("* FROM trail.decoded ORDER BY seq, n");
        trail.database.run("owner", FORGET);
        trail.chain.append(trail.store, call(200, Calls.MARCH));

        assertThat(trail.breaches()).isEmpty();
        assertThat(waiting()).isEqualTo(199 * 8);
        assertThat(rows("records FROM report.decoding_backlog")).containsExactly(String.valueOf(199 * 9));
        int steps = 0;
        while (DecodingBacklog.advance(trail.database.as("writer"))) {
            assertThat(++steps).isLessThan(5);
        }

        assertThat(rows("* FROM trail.decoded ORDER BY seq, n")).startsWith(before.toArray(String[]::new));
        assertThat(rows("* FROM report.decoding_backlog")).isEmpty();
        assertThat(waiting()).isZero();
        assertThat(trail.breaches()).isEmpty();
    }

    @Test
    void itGoesWithItsCallAtAPurgeAndStaysWithOneThatIsHeld() throws Exception {
        trail.chain.append(trail.store, call(2, Calls.MARCH));
        trail.chain.append(trail.store, call(3, Instant.parse("2024-05-01T10:00:00Z")));
        trail.hold(2);

        trail.purge(Instant.parse("2024-04-01T00:00:00Z"));

        assertThat(rows("DISTINCT call_id FROM trail.decoded"))
                .containsExactlyInAnyOrder(Calls.id(2).toString(), Calls.id(3).toString());
        assertThat(trail.breaches()).isEmpty();
    }

    @Test
    void noBytesKeepARecordFromBeingStoredOrVerified() throws Exception {
        Random random = new Random(16);
        List<Entry> damaged = new ArrayList<>();
        for (int round = 0; round < 400; round++) {
            for (Entry entry : call(round, Calls.MARCH)) {
                if (entry instanceof Message message) {
                    for (int left = random.nextInt(12); left >= 0; left--) {
                        message.raw()[random.nextInt(message.raw().length)] = (byte)
                                (random.nextBoolean() ? random.nextInt() : "\0\"\\,()\r\n".charAt(random.nextInt(8)));
                    }
                    damaged.add(message);
                }
            }
        }
        damaged.add(
                message(Calls.MARCH, 1, "source", "in", "INVITE x SIP/2.0", "Call-ID: " + "\u00e9".repeat(9000), ""));

        trail.chain.append(trail.store, damaged);

        assertThat(trail.breaches()).isEmpty();
        assertThat(waiting()).isZero();
    }

    private List<String> breaches() throws Exception {
        try {
            return trail.breaches();
        } catch (Breach breach) {
            return List.of(breach.getMessage());
        }
    }

    private long waiting() throws Exception {
        try (Snapshot snapshot = trail.snapshot()) {
            return DecodedCheck.waiting(snapshot.connection(), snapshot.signedChains());
        }
    }

    private List<String> rows(String query) throws Exception {
        return trail.database.rows("SELECT " + query);
    }

    /** Eight messages and a session record. */
    private static List<Entry> call(int number, Instant at) {
        String ue = "Call-ID: ue\"" + number + "\\\r\nFrom: <sip:Zoe@ims.example>;tag=1\r\n";
        String invite =
                ue + "CSeq: 1 INVITE\r\nP-Asserted-Identity: " + IMSI + ", <tel:+491713920012>\r\n" + cell("26201A");
        String later = ue + "To: <urn:service:sos>;tag=2\r\n";
        String pidf = "\r\nContent-Type: application/pidf+xml";
        Location misread = new Location(null, 1.0, 2.0, null, null);
        return List.of(
                message(at, number, "source", "in", "INVITE urn:service:sos SIP/2.0", invite + pidf, circle(48)),
                Session.started(at, Calls.id(number), new Origin(null, null, null, null, null, null, misread)),
                message(
                        at.plusSeconds(1),
                        number,
                        "source",
                        "in",
                        "INVITE urn:service:sos SIP/2.0",
                        invite + pidf,
                        circle(48)),
                message(
                        at.plusSeconds(2),
                        number,
                        "remote",
                        "out",
                        "INVITE urn:service:sos SIP/2.0",
                        "Call-ID: out" + number,
                        ""),
                message(
                        at.plusSeconds(3),
                        number,
                        "remote",
                        "in",
                        "INFO sip:eatf SIP/2.0",
                        later + cell("PSAP") + pidf,
                        circle(1)),
                message(at.plusSeconds(4), number, "source", "in", "ACK sip:eatf SIP/2.0", later + cell("26201a"), ""),
                message(
                        at.plusSeconds(5),
                        number,
                        "source",
                        "in",
                        "UPDATE sip:eatf SIP/2.0",
                        later + "CSeq: 2 UPDATE\r\n" + cell("26201B") + pidf,
                        circle(49)),
                msdInfo(at.plusSeconds(6), number, "\3\0"),
                message(
                        at.plusSeconds(7),
                        number,
                        "target",
                        "in",
                        "INVITE tel:+15555550199 SIP/2.0",
                        "Call-ID: cs" + number + "\r\nP-Asserted-Identity: <tel:+491713920012>\r\n" + cell("26201C"),
                        ""));
    }

    private static Message msdInfo(Instant at, int number, String body) {
        return message(
                at,
                number,
                "source",
                "in",
                "INFO sip:eatf SIP/2.0",
                "CSeq: 3 INFO\r\nContent-Type: application/EmergencyCallData.eCall.MSD",
                body);
    }

    private static String cell(String id) {
        return "P-Access-Network-Info: 3GPP-E-UTRAN-FDD; utran-cell-id-3gpp=" + id;
    }

    private static String circle(int latitude) {
        return """
                <presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
                  xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0"><tuple id="t"><status>
                <gp:geopriv><gp:location-info><gs:Circle srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>%d 11</gml:pos>
                <gs:radius uom="urn:ogc:def:uom:EPSG::9001">30</gs:radius></gs:Circle></gp:location-info></gp:geopriv>
                </status></tuple></presence>""".formatted(latitude);
    }

    private static Message message(
            Instant at, int call, String leg, String direction, String firstLine, String headers, String body) {
        byte[] raw = (firstLine + "\r\n" + headers + "\r\n\r\n" + body).getBytes(ISO_8859_1);
        return new Message(
                at, Calls.id(call), leg, direction, "UDP", "192.0.2.1:5060", "192.0.2.2:5060", firstLine, raw);
    }
}
