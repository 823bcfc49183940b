package org.eatf.persistence.internal.decoding;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An eCall's minimum set of data (EN 15722). What the vehicle did not know is null.
 *
 * @param vehicleType in words, with its category: {@code passenger car (M1)}
 * @param propulsion some of petrol, diesel, CNG, LPG, electric, hydrogen and other
 * @param time of the incident
 */
public record Msd(
        int version,
        boolean automatic,
        boolean test,
        boolean positionTrusted,
        String vehicleType,
        String vin,
        List<String> propulsion,
        @Nullable Instant time,
        @Nullable Double latitude,
        @Nullable Double longitude,
        @Nullable Integer directionDegrees,
        @Nullable Integer occupants) {

    /** It has both where only the position or the direction is out of range, and is left out. */
    public record Reading(@Nullable Msd msd, @Nullable String problem) {}

    public Msd {
        propulsion = List.copyOf(propulsion);
    }

    /** Reads version 2 or 3, from the bytes that RFC 8147 carries. It never throws, and any thread may call it. */
    public static Reading read(byte[] bytes) {
        try {
            return new MsdReader(bytes).read();
        } catch (Undecodable unreadable) {
            return new Reading(null, "the MSD is not read: " + unreadable.problem());
        }
    }
}
