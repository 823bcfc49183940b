package org.eatf.persistence.internal.decoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.persistence.internal.decoding.Documents.FLAT;
import static org.eatf.persistence.internal.decoding.Documents.SOLID;
import static org.eatf.persistence.internal.decoding.Documents.arcBand;
import static org.eatf.persistence.internal.decoding.Documents.circle;
import static org.eatf.persistence.internal.decoding.Documents.civic;
import static org.eatf.persistence.internal.decoding.Documents.exterior;
import static org.eatf.persistence.internal.decoding.Documents.held;
import static org.eatf.persistence.internal.decoding.Documents.measure;
import static org.eatf.persistence.internal.decoding.Documents.point;
import static org.eatf.persistence.internal.decoding.Documents.polygon;
import static org.eatf.persistence.internal.decoding.Documents.presence;
import static org.eatf.persistence.internal.decoding.Documents.read;
import static org.eatf.persistence.internal.decoding.Documents.shape;
import static org.eatf.persistence.internal.decoding.Documents.tag;
import static org.eatf.persistence.internal.decoding.Documents.wire;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PidfLoTest {

    private static final String AXES = measure("semiMajorAxis", 9001, 120.5) + measure("semiMinorAxis", 9001, 40);
    private static final String SQUARE = "0.01 10 0 10.01 -0.01 10 0 9.99 0.01 10";
    private static final String RAISED_SQUARE = "0.01 10 7 0 10.01 7 -0.01 10 7 0 9.99 7 0.01 10 7";

    /** Stored results are verified by decoding again, so these values may not change by a bit. */
    static Stream<Arguments> shapes() {
        String pos = tag("gml:pos", "48.1 11.5");
        String raised = tag("gml:pos", "48.1 11.5 520");
        String corners = Stream.of("0.01 10", "0 10.01", "-0.01 10", "0 9.99", "0.01 10")
                .map(corner -> tag("gml:pos", corner))
                .reduce("", String::concat);
        String base = tag("gs:base", tag("gml:Polygon", exterior(tag("gml:posList", RAISED_SQUARE))));
        return Stream.of(
                arguments(point("48.1 11.5"), at("point", 48.1, 11.5, null)),
                arguments(point("-0.0 1.15E1"), at("point", 0, 11.5, null)),
                arguments(shape("gml:Point", SOLID, raised), at("point", 48.1, 11.5, null)),
                arguments(
                        tag(
                                "gml:location",
                                shape("gml:Point", "epsg:4326", tag("gml:coordinates", "33:52:30S 70:45:00W"))),
                        at("point", -33.875, -70.75, null)),
                arguments(circle("48.1 11.5", 9001, 25.5), at("circle", 48.1, 11.5, 25.5)),
                arguments(circle("48.1 11.5", 9002, 100), at("circle", 48.1, 11.5, 30.48)),
                arguments(circle("48.1 11.5", 9036, 1.1), at("circle", 48.1, 11.5, 1100.0)),
                arguments(shape("gs:Ellipse", FLAT, pos + AXES), at("ellipse", 48.1, 11.5, 120.5)),
                arguments(
                        shape("gs:Sphere", SOLID, raised + measure("radius", 9001, 9)), at("sphere", 48.1, 11.5, 9.0)),
                arguments(
                        shape("gs:Ellipsoid", SOLID, raised + AXES + measure("verticalAxis", 9001, 300)),
                        at("ellipsoid", 48.1, 11.5, 120.5)),
                arguments(arcBand("48.1 11.5", 500, 900, 30, 200), at("arc_band", 48.1, 11.5, 900.0)),
                arguments(arcBand("0 0", 3000, 4000, 80, 20), at("arc_band", 0, 0.0319391, 800.9)),
                arguments(polygon(FLAT, SQUARE), at("polygon", 0, 10, 1117.0)),
                arguments(polygon(SOLID, RAISED_SQUARE), at("polygon", 0, 10, 1117.0)),
                arguments(shape("gml:Polygon", FLAT, exterior(corners)), at("polygon", 0, 10, 1117.0)),
                arguments(shape("gs:Prism", SOLID, base + measure("height", 9001, 3)), at("prism", 0, 10, 1117.0)),
                arguments(
                        tag(
                                "ca:civicAddress",
                                tag("ca:A3", " München ") + "<ca:HNO/>" + tag("x:gate", "B&amp;<![CDATA[4]]>")),
                        new Place("civic", null, null, null, "A3=München, gate=B&4")));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void readsEachShape(String location, Place expected) {
        assertThat(read(location)).isEqualTo(new PidfLo(List.of(expected), List.of()));
    }

    @Test
    void readsAnglesInRadians() {
        String degrees = arcBand("1 2", 100, 200, 180, 90);
        String radians = degrees.replace("9102", "9101")
                .replace("180.0", Double.toString(Math.PI))
                .replace("90.0", Double.toString(Math.PI / 2));

        assertThat(read(radians).places()).hasSize(1).isEqualTo(read(degrees).places());
    }

    @ParameterizedTest
    @CsvSource({
        "urn:ogc:def:crs:EPSG:6.6:4326, 1 2",
        "EPSG:4326, 1 2",
        "http://www.opengis.net/def/crs/EPSG/0/4979, 1 2 3",
        "urn:ogc:def:crs:OGC:1.3:CRS84, 2 1"
    })
    void heedsTheCoordinateSystem(String system, String position) {
        assertThat(read(shape("gml:Point", system, tag("gml:pos", position))).places())
                .containsExactly(at("point", 1, 2, null));
    }

    static Stream<Arguments> unreadable() {
        return Stream.of(
                arguments(point("1 2").replace("4326", "3857"), "coordinate system is not known"),
                arguments(point("1 2").replace("4326", "14326"), "coordinate system is not known"),
                arguments(point("1 2").replace("<gml:pos", "<gml:pos srsName='x'"), "coordinate system is not known"),
                arguments(point("91 2"), "out of range"),
                arguments(point("NaN 2"), "not a number"),
                arguments(point("1:00:00E 2:00:00N"), "not a number"),
                arguments(point("48,1 11,5"), "two or three values"),
                arguments(shape("gs:Circle", FLAT, tag("gml:pos", "1 2")), "radius is missing"),
                arguments(circle("1 2", 9001, -1), "out of range"),
                arguments(circle("1 2", 9102, 1), "unit of length"),
                arguments(arcBand("1 2", 2, 1, 0, 10), "inner radius"),
                arguments(arcBand("1 2", 1, 2, 0, -10), "negative"),
                arguments(polygon(FLAT, "1 2 3 4"), "three corners"),
                arguments(polygon(FLAT, "1 2 7 1 3 7 2 2 7 1 2 7"), "do not fit"),
                arguments(polygon(FLAT, "0 0 0 120 0 -120 0 0"), "too large"),
                arguments(tag("gml:LineString", tag("gml:posList", SQUARE)), "not one of RFC 5491"),
                arguments(tag("rel:relative-location", tag("rel:reference", point("1 2"))), "relative"));
    }

    @ParameterizedTest
    @MethodSource("unreadable")
    void notesAShapeThatItCannotReadAndReadsTheRest(String location, String problem) {
        PidfLo read = read(location + civic("Graz"));

        assertThat(read.places()).extracting(Place::civicAddress).containsExactly("A3=Graz");
        assertThat(read.problems()).singleElement().asString().contains(problem);
    }

    @Test
    void ranksDevicesThenTuplesThenPersons() {
        String document = presence(held("dm:person", point("5 0"))
                + held("tuple", point("3 0"))
                + held("dm:device", "")
                + held("dm:device", point("1 0"))
                + held("tuple", point("4 0"))
                + held("dm:device", point("2 0")));

        assertThat(PidfLo.read(document).places()).extracting(Place::latitude).containsExactly(1.0, 2.0, 3.0, 4.0, 5.0);
    }

    @Test
    void takesNoProvidersAddressForTheCallers() {
        assertThat(PidfLo.read(presence(tag("tuple", tag("gp:geopriv", tag("gp:provided-by", civic("Graz")))))))
                .isEqualTo(new PidfLo(List.of(), List.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, UTF-8, Łódź",
        "UTF-8, true, ISO-8859-1, Łódź",
        "UTF-8, false, utf-16, Łódź",
        "UTF-16LE, true, UTF-16, Łódź",
        "UTF-16BE, true, UTF-16, Łódź",
        "UTF-16LE, false, UTF-16LE, Łódź",
        "ISO-8859-2, false, ISO-8859-2, Łódź",
        "windows-1251, false, Windows-1251, Київ",
        "ISO-8859-1, false, UTF-8, München"
    })
    void heedsTheEncoding(String actual, boolean marked, String declared, String town) {
        String document = (marked ? "\ufeff" : "") + "<?xml version='1.0' encoding='" + declared + "'?>\r\n"
                + presence(held("tuple", civic(town)));

        assertThat(PidfLo.read(wire(document, Charset.forName(actual)) + "\r\n"))
                .isEqualTo(new PidfLo(List.of(new Place("civic", null, null, null, "A3=" + town)), List.of()));
    }

    @Test
    void readsThePositionInAnEncodingThatItDoesNotKnow() {
        PidfLo read = PidfLo.read("<?xml version='1.0' encoding='x-y'?>" + presence(held("tuple", point("1 2"))));

        assertThat(read.places()).containsExactly(at("point", 1, 2, null));
        assertThat(read.problems()).singleElement().asString().contains("encoding");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "text", "<presence>", "<a>&e;</a>", "<a>&#0;</a>"})
    void notesWhatIsNotXml(String wire) {
        assertThat(PidfLo.read(wire)).isEqualTo(new PidfLo(List.of(), List.of("the PIDF-LO is not well-formed XML")));
    }

    @Test
    void isBounded() {
        assertThat(PidfLo.read("<!DOCTYPE a [<!ENTITY e 'x'>]><a/>").problems())
                .containsExactly("the PIDF-LO has a DTD");
        assertThat(read("<a>".repeat(50_000)).problems()).containsExactly("the PIDF-LO is nested too deeply");
        assertThat(read(" ".repeat(300_000)).problems()).containsExactly("the PIDF-LO is longer than 256 KiB");
        assertThat(read(civic("x".repeat(9000))).places().get(0).civicAddress()).hasSize(2000);
        PidfLo many = read(point("1 2").repeat(100));
        assertThat(many.places()).hasSize(16);
        assertThat(many.problems()).containsExactly("only the first 16 locations are read");
    }

    @Test
    void givesOnlyStorableResultsForDamagedDocuments() {
        List<String> locations = Stream.concat(shapes(), unreadable())
                .map(shape -> (String) shape.get()[0])
                .toList();
        String[] values = {"0", "-90", "90", "180", "-180", "1e99", "1e-99", "179.999", "360", "4999999", "", "1e999"};
        Random random = new Random(5491);
        int placed = 0;
        for (int round = 0; round < Integer.getInteger("rounds", 5000); round++) {
            String location = locations.get(random.nextInt(locations.size()));
            location = Pattern.compile("(?<=[> ])-?[\\d.]+")
                    .matcher(location)
                    .replaceAll(number -> random.nextInt(4) == 0 ? values[random.nextInt(values.length)] : "$0");
            byte[] bytes =
                    ("<?xml version='1.0' encoding='UTF-8'?>" + presence(held("tuple", location))).getBytes(UTF_8);
            for (int damage = random.nextInt(3); damage > 0; damage--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
            }
            PidfLo read = PidfLo.read(new String(bytes, ISO_8859_1));

            assertThat(read.problems()).allMatch(problem -> problem.matches("[ -~]{10,100}"));
            assertThat(read.places()).as("round %d", round).allMatch(PidfLoTest::isStorable);
            placed += read.places().size();
        }
        assertThat(placed).isGreaterThan(500);
    }

    private static boolean isStorable(Place place) {
        if (place.shape().equals("civic")) {
            return place.latitude() == null && place.civicAddress().indexOf(0) < 0;
        }
        return Math.abs(place.latitude()) <= 90
                && Math.abs(place.longitude()) <= 180
                && (place.shape().equals("point") || (place.radiusMetres() >= 0 && place.radiusMetres() < 5e7));
    }

    private static Place at(String shape, double latitude, double longitude, Double radius) {
        return new Place(shape, latitude, longitude, radius, null);
    }
}
