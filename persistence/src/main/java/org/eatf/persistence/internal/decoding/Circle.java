package org.eatf.persistence.internal.decoding;

import static java.lang.StrictMath.atan2;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.sqrt;
import static java.lang.StrictMath.toDegrees;
import static java.lang.StrictMath.toRadians;

import java.util.ArrayList;
import java.util.List;

/** A circle on the ground. It is found among unit vectors, to which the date line and the poles are like any place. */
record Circle(Coordinates centre, double metres) {

    /** Well within a hemisphere, where a circle that holds a polygon's corners holds the polygon. */
    static final double LARGEST = 5_000_000;

    /** WGS 84's greatest radius of curvature. With it no distance comes out too short, and none over 1.1% too long. */
    private static final double METRES_PER_RADIAN = 6_399_594;

    private static final int MOST_ROUNDS = 32;

    /** The smallest circle that holds the positions, and a margin in metres around them. */
    static Circle around(List<Coordinates> positions, double margin) throws Undecodable {
        List<Vector> points = positions.stream().map(Vector::of).toList();
        Coordinates centre = centreOf(points).coordinates().rounded(1e7);
        // Measured from the rounded centre, so it holds them however well that was found.
        Vector from = Vector.of(centre);
        double radians = 2 * StrictMath.asin(StrictMath.min(1, from.reach(points) / 2));
        double metres = StrictMath.ceil((radians * METRES_PER_RADIAN + margin) * 10) / 10;
        if (metres > LARGEST) {
            throw new Undecodable("it is too large");
        }
        return new Circle(centre, metres);
    }

    /** Elzinga and Hearn's method: take in the farthest point, and keep the two or three that fix the new circle. */
    private static Vector centreOf(List<Vector> points) {
        Support support = new Support(points.get(0), List.of(points.get(0)));
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Vector farthest = support.centre.farthest(points);
            if (support.centre.chord(farthest) <= support.centre.reach(support.points) + 1e-10) {
                break;
            }
            support = support.with(farthest);
        }
        return support.centre;
    }

    private record Support(Vector centre, List<Vector> points) {

        Support with(Vector outside) {
            List<Support> candidates = new ArrayList<>();
            for (int i = 0; i < points.size(); i++) {
                Vector a = points.get(i);
                candidates.add(new Support(a.plus(outside, 1).unit(), List.of(a, outside)));
                for (Vector b : points.subList(0, i)) {
                    Vector normal = a.plus(outside, -1).cross(b.plus(outside, -1));
                    Vector centre = normal.times(normal.dot(outside)).unit();
                    candidates.add(new Support(centre, List.of(a, b, outside)));
                }
            }
            Support best = this;
            double least = Double.POSITIVE_INFINITY;
            for (Support candidate : candidates) {
                // Points that fix no circle give NaN, which is less than nothing.
                double reach = StrictMath.max(candidate.centre.reach(points), candidate.centre.chord(outside));
                if (reach < least) {
                    least = reach;
                    best = candidate;
                }
            }
            return best;
        }
    }

    private record Vector(double x, double y, double z) {

        static Vector of(Coordinates position) {
            double latitude = toRadians(position.latitude());
            double longitude = toRadians(position.longitude());
            return new Vector(cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude));
        }

        Coordinates coordinates() {
            return new Coordinates(toDegrees(atan2(z, sqrt(x * x + y * y))), toDegrees(atan2(y, x)));
        }

        Vector plus(Vector other, double factor) {
            return new Vector(x + factor * other.x, y + factor * other.y, z + factor * other.z);
        }

        Vector times(double factor) {
            return new Vector(factor * x, factor * y, factor * z);
        }

        Vector cross(Vector other) {
            return new Vector(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
        }

        double dot(Vector other) {
            return x * other.x + y * other.y + z * other.z;
        }

        Vector unit() {
            return times(1 / sqrt(dot(this)));
        }

        double chord(Vector other) {
            Vector difference = plus(other, -1);
            return sqrt(difference.dot(difference));
        }

        double reach(List<Vector> points) {
            return chord(farthest(points));
        }

        Vector farthest(List<Vector> points) {
            Vector farthest = points.get(0);
            for (Vector point : points) {
                if (chord(point) > chord(farthest)) {
                    farthest = point;
                }
            }
            return farthest;
        }
    }
}
