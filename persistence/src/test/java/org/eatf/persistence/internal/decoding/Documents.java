package org.eatf.persistence.internal.decoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/** Writes PIDF-LO documents. */
final class Documents {

    static final String FLAT = "urn:ogc:def:crs:EPSG::4326";
    static final String SOLID = "urn:ogc:def:crs:EPSG::4979";

    private Documents() {}

    static PidfLo read(String locations) {
        return PidfLo.read(wire(presence(held("dm:device", locations)), UTF_8));
    }

    static String wire(String document, Charset charset) {
        return new String(document.getBytes(charset), ISO_8859_1);
    }

    static String presence(String holders) {
        return "<presence xmlns='urn:ietf:params:xml:ns:pidf' xmlns:dm='urn:ietf:params:xml:ns:pidf:data-model'"
                + " xmlns:gp='urn:ietf:params:xml:ns:pidf:geopriv10' xmlns:gml='http://www.opengis.net/gml'"
                + " xmlns:gs='http://www.opengis.net/pidflo/1.0'>" + holders + "</presence>";
    }

    static String held(String holder, String locations) {
        return tag(holder, tag("gp:geopriv", tag("gp:location-info", locations)));
    }

    static String tag(String name, Object content) {
        return "<" + name + ">" + content + "</" + name + ">";
    }

    static String shape(String name, String system, String content) {
        return "<" + name + " srsName='" + system + "'>" + content + "</" + name + ">";
    }

    static String measure(String name, int unit, Object value) {
        return "<gs:" + name + " uom='urn:ogc:def:uom:EPSG::" + unit + "'>\n " + value + "\n</gs:" + name + ">";
    }

    static String point(String position) {
        return shape("gml:Point", FLAT, tag("gml:pos", position));
    }

    static String circle(String position, int unit, Object radius) {
        return shape("gs:Circle", FLAT, tag("gml:pos", position) + measure("radius", unit, radius));
    }

    static String arcBand(String origin, double inner, double outer, double start, double opening) {
        return shape(
                "gs:ArcBand",
                FLAT,
                tag("gml:pos", origin)
                        + measure("innerRadius", 9001, inner)
                        + measure("outerRadius", 9001, outer)
                        + measure("startAngle", 9102, start)
                        + measure("openingAngle", 9102, opening));
    }

    static String polygon(String system, String positions) {
        return shape("gml:Polygon", system, exterior(tag("gml:posList", positions)));
    }

    static String exterior(String corners) {
        return tag("gml:exterior", tag("gml:LinearRing", corners));
    }

    static String civic(String town) {
        return tag("civicAddress", tag("A3", town));
    }
}
