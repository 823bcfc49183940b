package org.eatf.persistence.entry;

import org.jspecify.annotations.Nullable;

/** Where the caller said they were: the Geolocation header, and what a PIDF-LO body held. */
public record Location(
        @Nullable String geolocation,
        @Nullable Double latitude,
        @Nullable Double longitude,
        @Nullable Double radiusMetres,
        @Nullable String civicAddress) {

    public static final Location UNKNOWN = byReference(null);

    public static Location byReference(@Nullable String geolocation) {
        return new Location(geolocation, null, null, null, null);
    }
}
