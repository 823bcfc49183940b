package org.eatf.sbb.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.Context;
import org.eatf.callcontrol.Directory;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.Routing;

/** Where an event belongs, and what the directory was asked to find that out. */
public final class Lookup {

    private final List<String> keys = new ArrayList<>();
    private final List<UUID> callIds = new ArrayList<>();
    private final List<Listing> found = new ArrayList<>();
    private final Event event;
    private final Routing routing;

    public Lookup(Event event, Directory directory, Context context) {
        this.event = event;
        routing = CallControl.route(event, new Noting(directory, keys, callIds, found), context);
    }

    public Routing routing() {
        return routing;
    }

    public List<String> keys() {
        return keys;
    }

    /** The calls that the message names, or that have one of the keys. */
    public List<UUID> callIds() {
        return callIds;
    }

    /** Whether the message is going to be refused or dropped, and might not be if the directory were more up to date. */
    public boolean foundNothing() {
        if (routing instanceof Routing.Stateless stateless) {
            // Without a key, a call was looked for by its id, and is not known.
            return keys.isEmpty()
                    ? !callIds.isEmpty()
                    : stateless.effects().stream().anyMatch(Lookup::denies);
        }
        return routing instanceof Routing.ToCall call
                && event instanceof Event.Received received
                && received.message().is("INVITE")
                && found.stream().anyMatch(listing -> listing.callId().equals(call.callId()) && cannotMove(listing));
    }

    private static boolean denies(Effect effect) {
        int status = effect instanceof Effect.Send send ? send.message().status() : 0;
        return status == 480 || status == 481 || status == 302;
    }

    private static boolean cannotMove(Listing listing) {
        return switch (listing.standing()) {
            case ACTIVE, ALERTING, PRE_ALERTING, TRANSFERRING -> false;
            case DOUBTFUL, TRANSFERRED, INELIGIBLE, ENDED -> true;
        };
    }

    private record Noting(Directory directory, List<String> keys, List<UUID> callIds, List<Listing> found)
            implements Directory {

        @Override
        public boolean knows(UUID callId) {
            callIds.add(callId);
            return directory.knows(callId);
        }

        @Override
        public List<Listing> find(String key) {
            List<Listing> listings = directory.find(key);
            keys.add(key);
            found.addAll(listings);
            listings.forEach(listing -> callIds.add(listing.callId()));
            return listings;
        }
    }
}
