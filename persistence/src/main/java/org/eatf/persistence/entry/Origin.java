package org.eatf.persistence.entry;

import org.jspecify.annotations.Nullable;

/** Who called what, and from where. */
public record Origin(
        @Nullable String instanceId,
        @Nullable String imei,
        @Nullable String caller,
        @Nullable String service,
        @Nullable String cell,
        @Nullable String icid,
        Location location) {

    static final Origin NONE = new Origin(null, null, null, null, null, null, Location.UNKNOWN);

    Origin at(Location other) {
        return new Origin(instanceId, imei, caller, service, cell, icid, other);
    }

    void write(FieldWriter out) {
        out.text("instance_id", instanceId);
        out.text("imei", imei);
        out.text("caller", caller);
        out.text("service", service);
        out.text("cell", cell);
        out.text("icid", icid);
        out.text("geolocation", location.geolocation());
        out.real("latitude", location.latitude());
        out.real("longitude", location.longitude());
        out.real("radius_m", location.radiusMetres());
        out.text("civic_address", location.civicAddress());
    }

    static Origin read(FieldReader in) {
        return new Origin(
                in.text("instance_id"),
                in.text("imei"),
                in.text("caller"),
                in.text("service"),
                in.text("cell"),
                in.text("icid"),
                new Location(
                        in.text("geolocation"),
                        in.real("latitude"),
                        in.real("longitude"),
                        in.real("radius_m"),
                        in.text("civic_address")));
    }
}
