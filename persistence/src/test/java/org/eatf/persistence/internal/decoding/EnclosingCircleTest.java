package org.eatf.persistence.internal.decoding;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.toRadians;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Measures in space, on the ellipsoid's surface, so that it shares no formula with the decoder. */
class EnclosingCircleTest {

    private static final double EQUATORIAL = 6_378_137;
    private static final double POLAR = 6_356_752.3142;
    private static final int ROUNDS = Integer.getInteger("rounds", 300);

    private final Random random = new Random(4119);

    @Test
    void holdsEveryPointOfAnArcBandAndLittleMore() {
        for (int round = 0; round < ROUNDS; round++) {
            double[] origin = anywhere();
            double outer = size();
            double inner = outer * random.nextDouble();
            double start = 360 * random.nextDouble();
            double opening = (round % 3 == 0 ? 360 : 150) * random.nextDouble();
            List<double[]> points = new ArrayList<>();
            for (int i = 0; i <= 60; i++) {
                for (double metres : List.of(inner, outer, inner + (outer - inner) * random.nextDouble())) {
                    points.add(walk(origin, start + opening * i / 60, metres));
                }
            }
            String band = Documents.arcBand(origin[0] + " " + origin[1], inner, outer, start, opening);

            assertHoldsTightly(band, points, smallestRadius(inner, outer, opening) * 1.011 + outer * 0.005);
        }
    }

    @Test
    void holdsEveryPointOfAPolygonAndLittleMore() {
        for (int round = 0; round < ROUNDS; round++) {
            double[] centre = anywhere();
            double radius = size();
            double first = 360 * random.nextDouble();
            // Two opposite corners, or three of an acute triangle, make this circle the smallest.
            int fixing = 2 + round % 2;
            List<double[]> corners = new ArrayList<>();
            for (int i = 0; i < fixing; i++) {
                double bearing = first + 360.0 * i / fixing;
                corners.add(walk(centre, bearing, radius));
                for (int j = 1; j <= round % 7 + 1; j++) {
                    corners.add(walk(centre, bearing + 15 * j, radius * random.nextDouble()));
                }
            }
            corners.add(corners.get(0));
            List<double[]> points = new ArrayList<>(corners);
            for (int i = 1; i < corners.size(); i++) {
                double[] edge = sum(corners.get(i), -1, corners.get(i - 1));
                points.add(onSurface(sum(corners.get(i), -random.nextDouble(), edge)));
            }
            String positions =
                    corners.stream().map(EnclosingCircleTest::written).collect(Collectors.joining(" "));

            assertHoldsTightly(Documents.polygon(Documents.FLAT, positions), points, radius * 1.011);
        }
    }

    private static void assertHoldsTightly(String shape, List<double[]> points, double atMost) {
        Place place = Documents.read(shape).places().get(0);
        double[] centre = inSpace(place.latitude(), place.longitude());
        double chord = points.stream()
                .mapToDouble(point -> length(sum(point, -1, centre)))
                .max()
                .orElseThrow();
        double farthest = 2 * EQUATORIAL * Math.asin(chord / 2 / EQUATORIAL);

        assertThat(place.radiusMetres()).as(shape).isBetween(farthest - 0.01, atMost + 0.2);
    }

    /** In the plane: the best centre is on the band's axis, and the corners are farthest from it. */
    private static double smallestRadius(double inner, double outer, double opening) {
        double half = toRadians(Math.min(opening, 180) / 2);
        double least = outer;
        for (double along = 0; along <= outer; along += outer / 2000) {
            least = Math.min(
                    least,
                    Math.max(
                            Math.hypot(outer * cos(half) - along, outer * sin(half)),
                            Math.hypot(inner * cos(half) - along, inner * sin(half))));
        }
        return least;
    }

    /** Often by a pole or on the date line. */
    private double[] anywhere() {
        double side = random.nextBoolean() ? 1 : -1;
        double latitude = random.nextInt(4) == 0 ? 90 - random.nextInt(20) / 1000.0 : 90 * random.nextDouble();
        double longitude = random.nextInt(4) == 0 ? 180 - random.nextInt(20) / 1000.0 : 180 * random.nextDouble();
        return new double[] {side * latitude, (random.nextBoolean() ? 1 : -1) * longitude};
    }

    /** From 1 m to 60 km. */
    private double size() {
        return Math.pow(60_000, random.nextDouble());
    }

    /** Walks straight ahead in short steps, each put back on the surface. */
    private static double[] walk(double[] from, double bearing, double metres) {
        double latitude = toRadians(from[0]);
        double longitude = toRadians(from[1]);
        double[] north = {-sin(latitude) * cos(longitude), -sin(latitude) * sin(longitude), cos(latitude)};
        double[] east = {-sin(longitude), cos(longitude), 0};
        double[] heading = sum(sum(new double[3], cos(toRadians(bearing)), north), sin(toRadians(bearing)), east);
        double[] at = inSpace(from[0], from[1]);
        int steps = (int) (metres / 200) + 1;
        for (int step = 0; step < steps; step++) {
            at = onSurface(sum(at, metres / steps / length(heading), heading));
            double[] up = up(at);
            heading = sum(heading, -dot(heading, up) / dot(up, up), up);
        }
        return at;
    }

    private static double[] inSpace(double latitudeDegrees, double longitudeDegrees) {
        double latitude = toRadians(latitudeDegrees);
        double longitude = toRadians(longitudeDegrees);
        double fromAxis = EQUATORIAL * EQUATORIAL * cos(latitude);
        return onSurface(
                new double[] {fromAxis * cos(longitude), fromAxis * sin(longitude), POLAR * POLAR * sin(latitude)});
    }

    private static String written(double[] point) {
        double[] up = up(point);
        return Math.toDegrees(Math.atan2(up[2], Math.hypot(up[0], up[1]))) + " "
                + Math.toDegrees(Math.atan2(up[1], up[0]));
    }

    private static double[] up(double[] point) {
        double squared = EQUATORIAL * EQUATORIAL;
        return new double[] {point[0] / squared, point[1] / squared, point[2] / (POLAR * POLAR)};
    }

    private static double[] onSurface(double[] point) {
        return sum(new double[3], 1 / sqrt(dot(point, up(point))), point);
    }

    private static double[] sum(double[] a, double factor, double[] b) {
        return new double[] {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static double length(double[] a) {
        return sqrt(dot(a, a));
    }
}
