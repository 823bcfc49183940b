package org.eatf.ejb.cluster;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.stored.In;
import org.eatf.callcontrol.stored.Out;
import org.jspecify.annotations.Nullable;

/**
 * A call as the other nodes hold it. They route by its listing, and read its state only if they adopt it.
 *
 * @param owner the process that serves it, by {@link Membership#self}
 * @param state as {@link Stamping} writes it
 * @param takenOverAt when the latest node to inherit the call began to serve it, by the call's clock
 * @param serial rises with each replica that the owner makes
 */
@SuppressWarnings("ArrayRecordComponent") // Replicas are not compared.
record Replica(
        String owner,
        Instant heardAt,
        boolean answered,
        boolean dormant,
        Listing listing,
        List<Fact.LegOpened> legs,
        byte[] state,
        Instant takenOverAt,
        long serial) {

    /** When a call was taken over that has stayed with the node that anchored it. */
    static final Instant NEVER = Instant.EPOCH;

    /** In its place for the end of an inherited copy that was never answered, which every answered copy outlives. */
    static final Instant UNANSWERED = Instant.MIN;

    /** In its place for an end that no copy outlives: the PSAP has let go, or a node of release 0.1.0 has decided. */
    static final Instant FINAL = Instant.MAX;

    private static final int VERSION = 1;

    static Replica of(String owner, Tenure.Copy copy, byte[] state, long serial) {
        Call call = copy.call();
        return new Replica(
                owner,
                call.heardAt(),
                call.isAnswered(),
                call.isDormant(),
                copy.listing(),
                CallControl.legs(call),
                state,
                copy.takenOverAt(),
                serial);
    }

    static Replica read(byte[] bytes) {
        In in = new In(bytes).version("A replica", VERSION);
        UUID callId = in.uuid();
        String owner = in.text();
        Instant heardAt = in.time();
        boolean answered = in.flag();
        boolean dormant = in.flag();
        Instant startedAt = in.time();
        Listing.Standing standing = in.name(Listing.Standing.class);
        Set<String> keys = Set.copyOf(in.list(In::text));
        List<Fact.LegOpened> legs =
                in.list(leg -> new Fact.LegOpened(callId, in.name(Leg.class), in.text(), in.text()));
        byte[] state = in.bytes();
        // The default is that of a stored call without it.
        Listing listing = new Listing(callId, startedAt, standing, keys, in.hasMore() ? in.time() : heardAt);
        Instant unrecorded = listing.hasEnded() ? FINAL : NEVER;
        Instant takenOverAt = in.hasMore() ? in.time() : unrecorded;
        long serial = in.hasMore() ? in.number() : 0;
        return new Replica(owner, heardAt, answered, dormant, listing, legs, state, takenOverAt, serial);
    }

    byte[] toBytes() {
        return new Out()
                .number(VERSION)
                .uuid(callId())
                .text(owner)
                .time(heardAt)
                .flag(answered)
                .flag(dormant)
                .time(listing.startedAt())
                .name(listing.standing())
                .list(listing.keys(), Out::text)
                .list(
                        legs,
                        (out, leg) -> out.name(leg.leg()).text(leg.sipCallId()).text(leg.initiatorTag()))
                .bytes(state)
                // Release 0.1.0 stops reading here.
                .time(listing.ueSeenAt())
                .time(takenOverAt)
                .number(serial)
                .toBytes();
    }

    UUID callId() {
        return listing.callId();
    }

    Call call() {
        return Stamping.read(state);
    }

    @Nullable
    Call callIfReadable() {
        try {
            return call();
        } catch (IllegalArgumentException unreadable) {
            return null;
        }
    }

    boolean hasEnded() {
        return listing.hasEnded();
    }
}
