package org.eatf.persistence.internal.index;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.eatf.persistence.store.Schema;
import org.eatf.persistence.store.Sql;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Snapshot;

/** Where the records of some calls lie in one chain. */
public final class CallSpans {

    /** A longer run of stretches without a record, as between a hold and its release, is taken as one. */
    static final int MOST_EMPTY = 20;

    /** Is given each stretch that lies within a call's span, with all such calls. */
    public interface Visitor {
        void visit(Stretch stretch, Set<UUID> calls) throws SQLException, IOException, Breach;
    }

    private record Place(String chain, UUID call, long seq) {}

    private final String chain;
    private final Map<UUID, NavigableSet<Long>> byCall = new TreeMap<>();

    private CallSpans(String chain) {
        this.chain = chain;
    }

    /** One for each chain that has a record of the calls. */
    public static Collection<CallSpans> of(Connection connection, Collection<UUID> calls) throws SQLException {
        Map<String, CallSpans> spans = new TreeMap<>();
        List<Place> places = Sql.list(
                connection,
                "SELECT chain, call_id, seq FROM " + Schema.ALL_RECORDS + " WHERE call_id = ANY (?)",
                row -> new Place(row.getString(1), row.getObject(2, UUID.class), row.getLong(3)),
                connection.createArrayOf("uuid", calls.toArray()));
        for (Place place : places) {
            spans.computeIfAbsent(place.chain(), CallSpans::new)
                    .byCall
                    .computeIfAbsent(place.call(), call -> new TreeSet<>())
                    .add(place.seq());
        }
        return spans.values();
    }

    public String chain() {
        return chain;
    }

    /** The numbers of each call's records. */
    public Map<UUID, NavigableSet<Long>> records() {
        return byCall;
    }

    /** Leaves out the call's records up to {@code seq}. */
    public void forget(UUID call, long seq) {
        byCall.computeIfPresent(call, (id, numbers) -> {
            numbers.headSet(seq, true).clear();
            return numbers.isEmpty() ? null : numbers;
        });
    }

    /** Goes through their stretches. No record may be a purged one. */
    public void walk(Snapshot snapshot, Visitor visitor) throws SQLException, IOException, Breach {
        NavigableSet<Long> all = new TreeSet<>();
        byCall.values().forEach(all::addAll);
        try (Stretches stretches = new Stretches(snapshot, chain)) {
            List<Stretch> empty = new ArrayList<>();
            for (Long seq = all.ceiling(Long.MIN_VALUE); seq != null; ) {
                Stretch stretch = stretches.around(seq);
                long through = stretch.through().seq();
                if (stretch.after().seq() >= seq) {
                    // What lies on both sides of a loss cannot be joined.
                    visitAll(empty, visitor);
                }
                if (all.subSet(stretch.after().seq(), false, through, true).isEmpty()) {
                    add(stretch, empty);
                } else {
                    visitAll(empty, visitor);
                    visitor.visit(stretch, overlapping(stretch.after().seq(), through));
                }
                seq = overlapping(through, through).isEmpty() ? all.higher(through) : Long.valueOf(through + 1);
            }
            visitAll(empty, visitor);
        }
    }

    private void add(Stretch stretch, List<Stretch> empty) {
        empty.add(stretch);
        if (empty.size() > MOST_EMPTY || (empty.size() == 2 && empty.get(0).stamped() == null)) {
            Stretch joined = Stretch.between(chain, empty.get(0).after(), stretch.through());
            empty.clear();
            empty.add(joined);
        }
    }

    private void visitAll(List<Stretch> empty, Visitor visitor) throws SQLException, IOException, Breach {
        for (Stretch stretch : empty) {
            visitor.visit(
                    stretch,
                    overlapping(stretch.after().seq(), stretch.through().seq()));
        }
        empty.clear();
    }

    private Set<UUID> overlapping(long after, long through) {
        Set<UUID> calls = new TreeSet<>();
        byCall.forEach((call, numbers) -> {
            if (numbers.first() <= through && numbers.last() > after) {
                calls.add(call);
            }
        });
        return calls;
    }
}
