package org.eatf.persistence.shipping;

import java.util.List;
import java.util.Objects;
import org.eatf.persistence.entry.Location;
import org.eatf.persistence.internal.decoding.PidfLo;
import org.eatf.persistence.internal.decoding.Place;
import org.jspecify.annotations.Nullable;

/** What a session's record keeps of a PIDF-LO: the best position, and the best civic address. */
final class Pidf {

    private Pidf() {}

    /** What cannot be read stays unknown; the INVITE in the trail still has it. */
    static Location read(@Nullable String geolocation, String wire) {
        List<Place> places = PidfLo.read(wire).places();
        String address = places.stream()
                .map(Place::civicAddress)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return places.stream()
                .filter(place -> place.latitude() != null)
                .findFirst()
                .map(best -> new Location(geolocation, best.latitude(), best.longitude(), best.radiusMetres(), address))
                .orElse(new Location(geolocation, null, null, null, address));
    }
}
