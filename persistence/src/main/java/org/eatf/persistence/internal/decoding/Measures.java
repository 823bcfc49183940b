package org.eatf.persistence.internal.decoding;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GML's numbers, lengths and angles. Without a {@code uom}, they are in metres and degrees. */
final class Measures {

    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(?:\\d{1,30}(?:\\.\\d{0,60})?|\\.\\d{1,60})(?:[eE][-+]?0?\\d{1,2})?");

    /** As in {@code epsg:4326}, {@code urn:ogc:def:crs:EPSG:6.6:4326} and {@code …/def/crs/EPSG/0/4326}. */
    private static final Pattern EPSG = Pattern.compile("(?i)(?:.{0,60}[:/])?EPSG(?:[:/][\\w.]{0,20})?[:/](\\d{4})");

    private static final double EQUATOR_METRES = 40_075_017;

    private Measures() {}

    /** The code in a name of the EPSG's registry, or else the name. */
    static String epsgCode(String name) {
        Matcher code = EPSG.matcher(name);
        return code.matches() ? code.group(1) : name;
    }

    static BigDecimal number(String text) throws Undecodable {
        if (!NUMBER.matcher(text).matches()) {
            throw new Undecodable("a value is not a number");
        }
        return new BigDecimal(text);
    }

    /** Rounded up to a tenth of a millimetre. */
    static double metres(Element length) throws Undecodable {
        String factor =
                switch (epsgCode(length.attributes().getOrDefault("uom", "m"))) {
                    case "9001", "m" -> "1";
                    case "9002", "ft" -> "0.3048";
                    case "9030" -> "1852";
                    case "9036", "km" -> "1000";
                    case "9093" -> "1609.344";
                    default -> throw new Undecodable("a unit of length is not known");
                };
        BigDecimal metres = number(length.text()).multiply(new BigDecimal(factor));
        if (metres.signum() < 0 || metres.doubleValue() > EQUATOR_METRES) {
            throw new Undecodable("a length is out of range");
        }
        return metres.setScale(4, RoundingMode.CEILING).doubleValue();
    }

    static double degrees(Element angle) throws Undecodable {
        double value = number(angle.text()).doubleValue();
        double degrees =
                switch (epsgCode(angle.attributes().getOrDefault("uom", "deg"))) {
                    case "9102", "deg" -> value;
                    case "9101", "rad" -> StrictMath.toDegrees(value);
                    default -> throw new Undecodable("a unit of angle is not known");
                };
        if (StrictMath.abs(degrees) > 720) {
            throw new Undecodable("an angle is out of range");
        }
        return degrees;
    }
}
