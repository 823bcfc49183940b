package org.eatf.persistence.internal.decoding;

import static java.lang.StrictMath.atan2;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.hypot;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.toDegrees;
import static java.lang.StrictMath.toRadians;

/** The figures of the earth. A geodesy library would use {@code Math}, whose results differ between machines. */
enum Earth {
    WGS84(6_378_137, 1 / 298.257223563),
    SPHERE(6_371_008.8, 0);

    private final double polarRadius;
    private final double flattening;

    Earth(double equatorialRadius, double flattening) {
        this.polarRadius = equatorialRadius * (1 - flattening);
        this.flattening = flattening;
    }

    /** Where a geodesic ends, by Vincenty's direct formula. The longitude may pass 180 degrees. */
    Coordinates travel(Coordinates from, double bearingDegrees, double metres) {
        double f = flattening;
        double sinBearing = sin(toRadians(bearingDegrees));
        double cosBearing = cos(toRadians(bearingDegrees));
        double reduced = atan2((1 - f) * sin(toRadians(from.latitude())), cos(toRadians(from.latitude())));
        double sinU = sin(reduced);
        double cosU = cos(reduced);
        double fromEquator = atan2(sinU, cosU * cosBearing);
        double sinAlpha = cosU * sinBearing;
        double cos2Alpha = 1 - sinAlpha * sinAlpha;
        double u2 = cos2Alpha * (1 / ((1 - f) * (1 - f)) - 1);
        double a = 1 + u2 / 16384 * (4096 + u2 * (-768 + u2 * (320 - 175 * u2)));
        double b = u2 / 1024 * (256 + u2 * (-128 + u2 * (74 - 47 * u2)));

        double sigma = metres / (polarRadius * a);
        // Each round gains more than two digits. The term in b cubed is a few millimetres at most, and is left out.
        for (int round = 0; round < 4; round++) {
            double m = cos(2 * fromEquator + sigma);
            sigma = metres / (polarRadius * a) + b * sin(sigma) * (m + b / 4 * cos(sigma) * (2 * m * m - 1));
        }

        double m = cos(2 * fromEquator + sigma);
        double sinSigma = sin(sigma);
        double cosSigma = cos(sigma);
        double latitude = atan2(
                sinU * cosSigma + cosU * sinSigma * cosBearing,
                (1 - f) * hypot(sinAlpha, sinU * sinSigma - cosU * cosSigma * cosBearing));
        double lambda = atan2(sinSigma * sinBearing, cosU * cosSigma - sinU * sinSigma * cosBearing);
        double c = f / 16 * cos2Alpha * (4 + f * (4 - 3 * cos2Alpha));
        double east = lambda - (1 - c) * f * sinAlpha * (sigma + c * sinSigma * (m + c * cosSigma * (2 * m * m - 1)));
        return new Coordinates(toDegrees(latitude), from.longitude() + toDegrees(east));
    }
}
