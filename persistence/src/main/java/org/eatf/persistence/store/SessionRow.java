package org.eatf.persistence.store;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.entry.Session;
import org.jspecify.annotations.Nullable;

/** A session anchoring record. */
@Entity
@Table(schema = "trail", name = "session")
public class SessionRow extends TrailRow {

    @Nullable
    String stage;

    @Column(name = "instance_id")
    @Nullable
    String instanceId;

    @Nullable
    String imei;

    @Nullable
    String caller;

    @Nullable
    String service;

    @Nullable
    String cell;

    @Nullable
    String icid;

    @Nullable
    String geolocation;

    @Nullable
    Double latitude;

    @Nullable
    Double longitude;

    @Column(name = "radius_m")
    @Nullable
    Double radiusMetres;

    @Column(name = "civic_address")
    @Nullable
    String civicAddress;

    @Nullable
    String psap;

    @Nullable
    String outcome;

    @Column(name = "ended_by")
    @Nullable
    String endedBy;

    @Nullable
    String reason;

    protected SessionRow() {}

    SessionRow(Row row, Session session) {
        super(row);
        stage = session.stage();
        instanceId = session.origin().instanceId();
        imei = session.origin().imei();
        caller = session.origin().caller();
        service = session.origin().service();
        cell = session.origin().cell();
        icid = session.origin().icid();
        geolocation = session.origin().location().geolocation();
        latitude = session.origin().location().latitude();
        longitude = session.origin().location().longitude();
        radiusMetres = session.origin().location().radiusMetres();
        civicAddress = session.origin().location().civicAddress();
        psap = session.psap();
        outcome = session.outcome();
        endedBy = session.endedBy();
        reason = session.reason();
    }
}
