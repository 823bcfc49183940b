package org.eatf.persistence.internal.decoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reduces each shape of RFC 5491 section 5.2 to the circle on the ground that holds it. Heights are left out. */
final class Shapes {

    private static final Map<String, String> NAMES = Map.of(
            "Point", "point",
            "Circle", "circle",
            "Ellipse", "ellipse",
            "ArcBand", "arc_band",
            "Polygon", "polygon",
            "Sphere", "sphere",
            "Ellipsoid", "ellipsoid",
            "Prism", "prism");

    /** An arc is followed in steps of at most this many degrees. */
    private static final double STEP = 2;

    private Shapes() {}

    static boolean isShape(Element element) {
        return NAMES.containsKey(element.name());
    }

    static Place read(Element shape) throws Undecodable {
        CoordinateSystem system = CoordinateSystem.of(
                shape, shape.name().equals("Prism") ? CoordinateSystem.WGS84_3D : CoordinateSystem.WGS84);
        return switch (shape.name()) {
            case "Point" -> place(shape, centre(shape, system), null);
            case "Circle", "Sphere" -> place(shape, centre(shape, system), Measures.metres(shape.child("radius")));
            case "Ellipse", "Ellipsoid" ->
                place(
                        shape,
                        centre(shape, system),
                        StrictMath.max(
                                Measures.metres(shape.child("semiMajorAxis")),
                                Measures.metres(shape.child("semiMinorAxis"))));
            case "ArcBand" -> place(shape, arcBand(shape, centre(shape, system)));
            case "Polygon" -> place(shape, polygon(shape, system));
            default -> place(shape, polygon(shape.child("base").child("Polygon"), system));
        };
    }

    private static Place place(Element shape, Circle circle) {
        return place(shape, circle.centre(), circle.metres());
    }

    private static Place place(Element shape, Coordinates centre, @Nullable Double metres) {
        return new Place(NAMES.getOrDefault(shape.name(), ""), centre.latitude(), centre.longitude(), metres, null);
    }

    private static Coordinates centre(Element shape, CoordinateSystem system) throws Undecodable {
        boolean asInRfc4119 =
                shape.children().stream().anyMatch(child -> child.name().equals("coordinates"));
        return system.position(shape.child(asInRfc4119 ? "coordinates" : "pos"));
    }

    private static Circle polygon(Element polygon, CoordinateSystem inherited) throws Undecodable {
        Element ring = polygon.child("exterior").child("LinearRing");
        CoordinateSystem system = CoordinateSystem.of(ring, CoordinateSystem.of(polygon, inherited));
        List<Coordinates> corners = new ArrayList<>();
        for (Element part : ring.children()) {
            switch (part.name()) {
                case "pos" -> corners.add(system.position(part));
                case "posList", "coordinates" -> corners.addAll(system.ring(part));
                default -> throw new Undecodable("a corner is not a position");
            }
        }
        if (corners.size() < 3) {
            throw new Undecodable("it has fewer than three corners");
        }
        return Circle.around(corners, 0);
    }

    private static Circle arcBand(Element band, Coordinates origin) throws Undecodable {
        double inner = Measures.metres(band.child("innerRadius"));
        double outer = Measures.metres(band.child("outerRadius"));
        double start = Measures.degrees(band.child("startAngle"));
        double opening = Measures.degrees(band.child("openingAngle"));
        if (inner > outer) {
            throw new Undecodable("its inner radius exceeds its outer one");
        }
        if (opening < 0) {
            throw new Undecodable("its opening angle is negative");
        }
        if (opening >= 180) {
            // It has two opposite points of the outer circle, so no smaller one holds it.
            return new Circle(origin, outer);
        }
        if (outer > Circle.LARGEST) {
            throw new Undecodable("it is too large");
        }
        int steps = (int) (opening / STEP) + 1;
        List<Coordinates> outline = new ArrayList<>();
        // On the sphere too, since that is how most tools would check the result.
        for (Earth earth : Earth.values()) {
            outline.add(earth.travel(origin, start, inner));
            outline.add(earth.travel(origin, start + opening, inner));
            for (int i = 0; i <= steps; i++) {
                outline.add(earth.travel(origin, start + opening * i / steps, outer));
            }
        }
        double sagitta = outer * (1 - StrictMath.cos(StrictMath.toRadians(opening / steps / 2)));
        Circle around = Circle.around(outline, sagitta);
        return around.metres() < outer ? around : new Circle(origin, outer);
    }
}
