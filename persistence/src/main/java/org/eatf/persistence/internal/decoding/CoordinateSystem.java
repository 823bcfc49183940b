package org.eatf.persistence.internal.decoding;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The coordinate reference systems that a {@code srsName} may name, and how each writes a position. */
enum CoordinateSystem {
    WGS84,
    WGS84_3D,
    /** WGS 84 with the longitude first. RFC 5491 does not allow it, but it has only one reading. */
    CRS84;

    private static final Pattern OGC_CRS84 = Pattern.compile("(?i).{0,60}[:/]CRS84");
    private static final Pattern SEPARATOR = Pattern.compile("[\\s,]+");

    /** As in the example of RFC 4119: {@code 37:46:30N}. */
    private static final Pattern SEXAGESIMAL =
            Pattern.compile("(\\d{1,3}):([0-5]?\\d):([0-5]?\\d(?:\\.\\d{1,20})?)([NSEW])");

    /** The system that the element names, or else the inherited one. */
    static CoordinateSystem of(Element element, CoordinateSystem inherited) throws Undecodable {
        String name = element.attributes().get("srsName");
        if (name == null) {
            return inherited;
        }
        if (OGC_CRS84.matcher(name).matches()) {
            return CRS84;
        }
        return switch (Measures.epsgCode(name)) {
            case "4326" -> WGS84;
            case "4979" -> WGS84_3D;
            default -> throw new Undecodable("its coordinate system is not known");
        };
    }

    /** One position. It reads the same with a height and without, so either will do. */
    Coordinates position(Element pos) throws Undecodable {
        List<String> values = values(pos);
        if (values.size() != 2 && values.size() != 3) {
            throw new Undecodable("a position has not two or three values");
        }
        return of(pos, this).position(values.get(0), values.get(1));
    }

    List<Coordinates> ring(Element list) throws Undecodable {
        CoordinateSystem system = of(list, this);
        String stated = list.attributes().getOrDefault("srsDimension", system == WGS84_3D ? "3" : "2");
        int dimension = stated.equals("3") ? 3 : 2;
        List<String> values = values(list);
        // Heights that were taken for latitudes would put the caller anywhere.
        if (values.size() % dimension != 0 || (!closes(values, dimension) && closes(values, dimension == 2 ? 3 : 2))) {
            throw new Undecodable("its positions do not fit its coordinate system");
        }
        List<Coordinates> corners = new ArrayList<>();
        for (int i = 0; i < values.size(); i += dimension) {
            corners.add(system.position(values.get(i), values.get(i + 1)));
        }
        return corners;
    }

    private Coordinates position(String first, String second) throws Undecodable {
        return Coordinates.given(
                degrees(this == CRS84 ? second : first, "NS"), degrees(this == CRS84 ? first : second, "EW"));
    }

    private static double degrees(String value, String hemispheres) throws Undecodable {
        Matcher parts = SEXAGESIMAL.matcher(value);
        if (!parts.matches() || !hemispheres.contains(parts.group(4))) {
            return Measures.number(value).doubleValue();
        }
        double degrees = Integer.parseInt(parts.group(1))
                + Integer.parseInt(parts.group(2)) / 60.0
                + Double.parseDouble(parts.group(3)) / 3600;
        return hemispheres.startsWith(parts.group(4)) ? degrees : -degrees;
    }

    private static boolean closes(List<String> values, int dimension) {
        int size = values.size();
        return size > dimension
                && size % dimension == 0
                && values.subList(0, dimension).equals(values.subList(size - dimension, size));
    }

    private static List<String> values(Element element) {
        return SEPARATOR.splitAsStream(element.text()).toList();
    }
}
