package org.eatf.persistence.shipping;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eatf.persistence.entry.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PidfTest {

    private static final String CIRCLE = """
            <gs:Circle xmlns:gs="http://www.opengis.net/pidflo/1.0" srsName="urn:ogc:def:crs:EPSG::4326">
              <gml:pos>48.2082 -16.3738</gml:pos>
              <gs:radius uom="urn:ogc:def:uom:EPSG::9001">25.5</gs:radius>
            </gs:Circle>""";

    @Test
    void readsACircle() {
        assertThat(read("", CIRCLE)).isEqualTo(new Location("<cid:a>", 48.2082, -16.3738, 25.5, null));
    }

    @Test
    void readsAPointWithAltitudeAndACivicAddressInUtf8() {
        String info = "<gml:Point><gml:pos> 1.5 2.5 30 </gml:pos></gml:Point>" + CIRCLE
                + "<civicAddress><country>AT</country> <RD>Hauptstraße</RD><HNO/></civicAddress>";

        assertThat(read("\ufeff", info))
                .isEqualTo(new Location("<cid:a>", 1.5, 2.5, null, "country=AT, RD=Hauptstraße"));
    }

    @Test
    void putsTheCallerInAnArcBandAndNotAtItsOrigin() {
        String band = """
                <ArcBand><gml:pos>0 0</gml:pos><innerRadius>3000</innerRadius><outerRadius>4000</outerRadius>
                <startAngle>80</startAngle><openingAngle>20</openingAngle></ArcBand>""";

        assertThat(read("", band)).isEqualTo(new Location("<cid:a>", 0.0, 0.0319391, 800.9, null));
    }

    @Test
    void prefersTheDevicesPositionAndAddressToThePersons() {
        String info = "<person>" + CIRCLE + "<civicAddress><A3>Wien</A3></civicAddress></person><device>"
                + "<civicAddress><A3>Graz</A3></civicAddress><Point><gml:pos>1 2</gml:pos></Point></device>";

        assertThat(read("", info)).isEqualTo(new Location("<cid:a>", 1.0, 2.0, null, "A3=Graz"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<gml:pos>91 0</gml:pos>",
                "<gml:pos>NaN NaN</gml:pos>",
                "<gml:pos>1.2.3 4</gml:pos>",
                "<gml:pos>1 2",
                "<gml:pos>&undeclared;</gml:pos>",
                "<gml:Polygon><gml:LinearRing><gml:pos>1 2</gml:pos></gml:LinearRing></gml:Polygon>"
            })
    void leavesUnknownWhatIsNoPosition(String info) {
        assertThat(read("", "<gml:Point>" + info + "</gml:Point>")).isEqualTo(Location.byReference("<cid:a>"));
    }

    @Test
    void expandsNoEntity(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "1 2");
        for (String entity : List.of("\"1 2\"", "SYSTEM \"" + secret.toUri() + "\"")) {
            assertThat(read(
                            "<!DOCTYPE presence [<!ENTITY e " + entity + ">]>",
                            "<gml:Point><gml:pos>&e;</gml:pos></gml:Point>"))
                    .isEqualTo(Location.byReference("<cid:a>"));
        }
    }

    private static Location read(String prolog, String info) {
        String xml = prolog + "<presence xmlns='urn:ietf:params:xml:ns:pidf' xmlns:gml='http://www.opengis.net/gml'>"
                + info + "</presence>";
        return Pidf.read("<cid:a>", new String(xml.getBytes(UTF_8), ISO_8859_1));
    }
}
