package org.eatf.persistence.internal.exchange;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.exchange.TrailMessage.Presence;
import org.jspecify.annotations.Nullable;

/**
 * Records who is in the cluster, for {@code report.outages}. A node records each change that it sees under a new token, and
 * tells the others that token. When it goes, they record the last one that they heard. A node that was only cut off has seen a
 * change too, so its next token shows them to be wrong, whatever the clocks say. Any thread may call.
 */
public final class Attendance {

    /**
     * The cluster as one node sees it.
     *
     * @param id differs after any change, also one that leaves the same members
     * @param address this node's in the cluster
     * @param missing the addresses of the nodes that should be members, and are not
     */
    public record View(String id, Set<String> members, String address, List<String> missing) {}

    private record Heard(Presence presence, Instant at) {}

    private final String node;
    private final Clock clock;
    private final Consumer<Event> trail;
    private final Map<String, Heard> heard = new HashMap<>();
    private @Nullable View view;
    private LocalDate recordedOn = LocalDate.MIN;
    private String token = "";

    /** @param trail must not block */
    public Attendance(String node, Clock clock, Consumer<Event> trail) {
        this.node = node;
        this.clock = clock;
        this.trail = trail;
    }

    public synchronized void hear(String member, Presence presence) {
        heard.put(member, new Heard(presence, clock.instant()));
    }

    /** Returns what to tell the members. */
    public synchronized Presence see(View now) {
        Instant at = clock.instant();
        for (String member : List.copyOf(heard.keySet())) {
            Heard last = now.members().contains(member) ? null : heard.remove(member);
            if (last != null) {
                String detail = "node " + last.presence().node() + " has left the cluster";
                trail.accept(event(
                        at, "member_left", detail, last.at(), last.presence().token()));
            }
        }
        // Also once a day, so that a purge does not take the latest.
        LocalDate today = LocalDate.ofInstant(at, ZoneOffset.UTC);
        if (!now.equals(view) || !today.equals(recordedOn)) {
            view = now;
            recordedOn = today;
            token = UUID.randomUUID().toString();
            List<String> words = new ArrayList<>(List.of(token, now.address()));
            words.addAll(now.missing());
            trail.accept(event(at, "cluster_changed", describe(now), null, String.join(" ", words)));
        }
        return new Presence(node, token);
    }

    private static String describe(View view) {
        int present = view.members().size();
        return "the cluster has " + present + " of " + (present + view.missing().size()) + " members"
                + (view.missing().isEmpty() ? "" : "; missing: " + String.join(", ", view.missing()));
    }

    private static Event event(Instant at, String kind, String detail, @Nullable Instant since, String data) {
        return new Event(at, null, kind, detail, null, since, data.getBytes(US_ASCII));
    }
}
