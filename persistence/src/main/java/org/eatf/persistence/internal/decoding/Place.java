package org.eatf.persistence.internal.decoding;

import org.jspecify.annotations.Nullable;

/**
 * One location of a PIDF-LO: a circle that holds the whole of a shape, in WGS 84, or a civic address.
 *
 * @param shape point, circle, ellipse, arc_band, polygon, sphere, ellipsoid, prism or civic
 * @param radiusMetres null for a point and an address
 * @param civicAddress the elements of RFC 5139 in the document's order, as in {@code A3=München, RD=Marienplatz}
 */
public record Place(
        String shape,
        @Nullable Double latitude,
        @Nullable Double longitude,
        @Nullable Double radiusMetres,
        @Nullable String civicAddress) {}
