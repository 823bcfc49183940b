package org.eatf.persistence.internal.timestamp;

import java.io.IOException;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.sql.DataSource;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.internal.index.Index;
import org.eatf.persistence.internal.index.IndexFiles;
import org.eatf.persistence.internal.index.IndexLog;
import org.eatf.persistence.internal.index.Indexer;
import org.eatf.persistence.internal.index.StampedIndex;
import org.eatf.persistence.internal.keys.StatementFile;
import org.eatf.persistence.store.Sql;

/**
 * Indexes and time-stamps the end of each chain that has stood still without a stamp, as that of a node that is gone. It
 * writes only files of its own, so the chain's writer and other survivors may do the same. For one thread.
 */
public final class SurvivorStamper {

    /** A writer that runs has stamped its chain long before. */
    private static final Duration STILL_FOR = Duration.ofMinutes(5);

    private record Seen(long seq, Instant since) {}

    private final AuditFolder folder;
    private final DataSource database;
    private final Indexer indexer;
    private final Authority authority;
    /** New at each start, since a file that was restored from a backup must not take another course than its copies. */
    private final long writer = new SecureRandom().nextLong();

    private final Map<String, Seen> seen = new HashMap<>();
    /** By chain, where this has ended an index, until the writer has indexed further. */
    private final Map<String, Position> ownEnds = new HashMap<>();

    public SurvivorStamper(AuditFolder folder, DataSource database, Authority authority, Clock clock) {
        this.folder = folder;
        this.database = database;
        this.indexer = new Indexer(folder, database, clock);
        this.authority = authority;
    }

    /**
     * Looks at each chain's end, stamps a few indexes of those that are due, and returns whether more wait.
     *
     * @param now by a clock that does not step
     */
    public boolean stampSome(Instant now) throws IOException {
        Map<String, Position> ends;
        try {
            ends = signedEnds();
        } catch (SQLException hasItsOwnAlarm) {
            return false;
        }
        IndexFiles files = IndexFiles.read(List.of(folder.checkpoints(), folder.copies()));
        boolean more = false;
        for (Map.Entry<String, Position> end : ends.entrySet()) {
            String chain = end.getKey();
            joinWriter(files, chain);
            Seen before = seen.get(chain);
            boolean moved = before == null || before.seq() != end.getValue().seq();
            if (before != null && !moved && now.isBefore(before.since().plus(STILL_FOR))) {
                continue;
            }
            if (!moved && stampSome(files, chain, end.getValue())) {
                more = true;
            } else {
                seen.put(chain, new Seen(end.getValue().seq(), now));
            }
        }
        return more;
    }

    /** First the indexes that the writer has left without a stamp, then one for the rest. */
    private boolean stampSome(IndexFiles files, String chain, Position end) throws IOException {
        long done = files.stampedThrough(chain);
        List<Index> known = files.latest(chain, done, Stamper.LONGEST_CATCH_UP);
        List<Index> waiting =
                known.stream().filter(index -> index.through().seq() > done).toList();
        for (Index index : waiting.subList(0, Math.min(waiting.size(), Stamper.MOST_AT_ONCE))) {
            stamp(index);
        }
        if (waiting.size() > Stamper.MOST_AT_ONCE) {
            return true;
        }
        Position indexed =
                known.isEmpty() ? Position.START : known.get(known.size() - 1).through();
        Optional<Index> rest = indexer.signFromDatabase(chain, indexed, end);
        if (rest.isPresent()) {
            stamp(rest.get());
            ownEnds.put(chain, end);
        }
        return false;
    }

    /** A writer that was only frozen indexes across this one's end. A bundle needs indexes that follow each other. */
    private void joinWriter(IndexFiles files, String chain) throws IOException {
        Position own = ownEnds.get(chain);
        List<Index> later = own == null ? List.of() : files.latest(chain, own.seq() + 1, Stamper.LONGEST_CATCH_UP);
        if (own == null || later.isEmpty()) {
            return;
        }
        if (later.get(0).after().seq() < own.seq()) {
            Optional<Index> rest =
                    indexer.signFromDatabase(chain, own, later.get(0).through());
            if (rest.isPresent()) {
                stamp(rest.get());
            }
        }
        ownEnds.remove(chain);
    }

    private void stamp(Index index) throws IOException {
        IndexLog.ofSurvivor(folder.checkpoints(), index.chain(), writer)
                .append(new StampedIndex(index, authority.stamp(index.imprint())));
    }

    /** Of each chain that has a head here. The database's checkpoint may be further on, since a copy lags. */
    private Map<String, Position> signedEnds() throws IOException, SQLException {
        List<Checkpoint> offered = new ArrayList<>(Indexer.heads(folder.checkpoints()));
        offered.addAll(Indexer.heads(folder.copies()));
        Object chains = offered.stream().map(Checkpoint::chain).toArray(String[]::new);
        try (Connection connection = database.getConnection()) {
            String query = "SELECT checkpoint FROM trail.chain_end WHERE chain = ANY (?) AND checkpoint IS NOT NULL";
            Sql.texts(connection, query, chains)
                    .forEach(line -> Checkpoint.parse(line).ifPresent(offered::add));
        }
        TrustedKeys keys = TrustedKeys.read(List.of(folder.publicKey())).with(StatementFile.read(folder.checkpoints()));
        Map<String, Position> ends = new TreeMap<>();
        for (Checkpoint end : offered) {
            if (end.seq() > ends.getOrDefault(end.chain(), Position.START).seq() && end.isSignedBy(keys)) {
                ends.put(end.chain(), end.position());
            }
        }
        return ends;
    }
}
