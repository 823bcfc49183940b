package org.eatf.persistence.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.store.Schema;
import org.eatf.persistence.store.Sql;

/** The losses that the trail states or acknowledges. Whatever no trusted key has signed is passed over. */
public final class Losses {

    /** A loss, with the actor and the detail of the event that holds it. */
    public record Stated(Loss loss, String actor, String detail) {}

    private record Held(String kind, String actor, String detail, List<String> lines) {}

    private final List<Stated> losses = new ArrayList<>();
    private final Set<Checkpoint> borders = new LinkedHashSet<>();

    public Losses(Connection connection, TrustedKeys keys) throws SQLException {
        List<Held> events = Sql.list(
                connection,
                "SELECT kind, actor, detail, data FROM trail.event"
                        + " WHERE call_id IS NULL AND kind IN (?, ?) AND data IS NOT NULL ORDER BY at, seq",
                row -> new Held(
                        row.getString(1),
                        Objects.toString(row.getString(2), ""),
                        row.getString(3),
                        new String(row.getBytes(4), ISO_8859_1).lines().toList()),
                Event.GAP,
                Event.LOSS_ACKNOWLEDGED);
        for (Held event : events) {
            for (String line : event.lines()) {
                Loss.parse(line)
                        .filter(loss -> loss.acknowledged() == event.kind().equals(Event.LOSS_ACKNOWLEDGED))
                        .filter(loss ->
                                losses.stream().noneMatch(known -> known.loss().equals(loss)))
                        .filter(loss -> loss.isSignedBy(keys))
                        .ifPresent(loss -> losses.add(new Stated(loss, event.actor(), event.detail())));
                Checkpoint.parse(line)
                        .filter(border -> !borders.contains(border) && border.isSignedBy(keys))
                        .ifPresent(borders::add);
            }
        }
    }

    /** The checkpoints just before and at the end of the chain's losses. */
    public List<Checkpoint> borders(String chain) {
        return borders.stream().filter(border -> border.chain().equals(chain)).toList();
    }

    public List<Stated> of(String chain) {
        return losses.stream().filter(one -> one.loss().chain().equals(chain)).toList();
    }

    /**
     * The longest loss that begins at this position and ends by that record, and its acknowledgement if there is one.
     *
     * @param purged whether the chain was purged up to the position, so that the loss may have begun earlier
     */
    public Optional<Stated> after(String chain, Position position, boolean purged, long latestEnd) {
        return of(chain).stream()
                .filter(one -> one.loss().after().equals(position)
                        || (purged && one.loss().after().seq() < position.seq()))
                .filter(one -> one.loss().through().seq() > position.seq()
                        && one.loss().through().seq() <= latestEnd)
                .max(Comparator.comparingLong(
                                (Stated one) -> one.loss().through().seq())
                        .thenComparing(one -> one.loss().acknowledged()));
    }

    /** The chain's losses of which no record is back, in the order in which they begin. */
    public List<Loss> stillMissing(Connection connection, String chain) throws SQLException {
        String query = "SELECT chain FROM " + Schema.ALL_RECORDS + " WHERE chain = ? AND seq > ? AND seq <= ? LIMIT 1";
        List<Loss> missing = new ArrayList<>();
        for (Stated one : of(chain)) {
            Loss loss = one.loss();
            if (Sql.texts(
                            connection,
                            query,
                            chain,
                            loss.after().seq(),
                            loss.through().seq())
                    .isEmpty()) {
                missing.add(loss);
            }
        }
        missing.sort(Comparator.comparingLong(loss -> loss.after().seq()));
        return missing;
    }

    /** The stated losses that still await an acknowledgement. It reads no chain, and so is cheap enough for an alarm. */
    public List<Loss> unacknowledged(Connection connection) throws SQLException {
        List<Loss> open = new ArrayList<>();
        for (Stated one : losses) {
            Loss loss = one.loss();
            if (!loss.acknowledged()
                    && of(loss.chain()).stream().noneMatch(other -> settles(other.loss(), loss))
                    && stillShows(connection, loss)) {
                open.add(loss);
            }
        }
        return open;
    }

    /** A loss may have grown before anybody acknowledged it. */
    private static boolean settles(Loss other, Loss loss) {
        boolean same = other.after().equals(loss.after()) && other.through().equals(loss.through());
        boolean within = other.after().seq() <= loss.after().seq()
                && other.through().seq() >= loss.through().seq();
        return other.acknowledged() && (same || (within && other.at().isAfter(loss.at())));
    }

    /** Not so once a later backup has brought its records back, or a purge has gone past it. */
    private static boolean stillShows(Connection connection, Loss loss) throws SQLException {
        long last = loss.after().seq();
        String query = "SELECT seq FROM " + Schema.ALL_RECORDS + " WHERE chain = ? AND seq IN (?, ?)";
        List<Long> found = Sql.list(connection, query, row -> row.getLong(1), loss.chain(), last, last + 1);
        return found.equals(last == 0 ? List.of() : List.of(last));
    }
}
