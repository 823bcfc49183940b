package org.eatf.persistence.internal.decoding;

/** A position in degrees of WGS 84. */
record Coordinates(double latitude, double longitude) {

    /** A position as a sender gave it, to a tenth of a millimetre. */
    static Coordinates given(double latitude, double longitude) throws Undecodable {
        if (StrictMath.abs(latitude) > 90 || StrictMath.abs(longitude) > 180) {
            throw new Undecodable("a position is out of range");
        }
        return new Coordinates(latitude, longitude).rounded(1e9);
    }

    Coordinates rounded(double stepsPerDegree) {
        // Adding zero turns a negative zero into the one that every stored form keeps.
        return new Coordinates(
                StrictMath.rint(latitude * stepsPerDegree) / stepsPerDegree + 0.0,
                StrictMath.rint(longitude * stepsPerDegree) / stepsPerDegree + 0.0);
    }
}
