package org.eatf.persistence.retention;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Checkpoint.Claim;
import org.eatf.persistence.chain.Months;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.entry.EntryType;
import org.eatf.persistence.internal.index.KeptProofs;
import org.eatf.persistence.store.Schema;
import org.eatf.persistence.store.Sql;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Checkpoints;
import org.eatf.persistence.verify.Cut;
import org.eatf.persistence.verify.RowCursor;
import org.eatf.persistence.verify.Snapshot;

/** The plan to drop every month before a given one, sparing held calls and calls that went on past it. */
public final class Purge {

    private record Outcome(Position through, Position kept) {}

    private static final String OLD_NODE_ROWS = " WHERE month < ? AND chain NOT LIKE 'admin.%'";

    private final LocalDate firstDay;
    private final List<String> breaches;
    private final List<LocalDate> months;
    private final SparedCalls spared;
    private final Map<String, Outcome> outcomes = new TreeMap<>();
    private final KeptProofs proofs;
    private long dropped;
    private long kept;

    Purge(Snapshot snapshot, LocalDate firstDay, List<String> breaches, KeptProofs proofs)
            throws SQLException, IOException, Breach {
        this.firstDay = firstDay;
        this.breaches = breaches;
        this.proofs = proofs;
        Connection connection = snapshot.connection();
        this.months = monthsBefore(connection, firstDay);
        this.spared = new SparedCalls(connection, firstDay);
        Set<String> chains = new TreeSet<>(snapshot.signedChains());
        chains.addAll(
                Sql.texts(connection, "SELECT DISTINCT chain FROM " + Schema.ALL_RECORDS + OLD_NODE_ROWS, firstDay));
        for (String chain : chains) {
            if (!Chain.isAdministration(chain)) {
                survey(snapshot, chain);
            }
        }
    }

    public boolean isEmpty() {
        return months.isEmpty() && dropped == 0;
    }

    public Instant before() {
        return Months.start(firstDay);
    }

    /** As the purge's record will say it. */
    public String describe() {
        return dropped + " records from before " + before() + " dropped, in " + months.size() + " months; " + kept
                + " kept for calls that are held or went on"
                + (breaches.isEmpty() ? "" : "; the trail did not verify: " + String.join("; ", breaches));
    }

    static List<LocalDate> monthsBefore(Connection connection, LocalDate firstDay) throws SQLException {
        String partitions =
                "SELECT right(c.relname, 6) || '01' FROM pg_inherits i JOIN pg_class c ON c.oid = i.inhrelid"
                        + " WHERE i.inhparent = 'trail.message'::regclass AND c.relname ~ '_[0-9]{6}$' ORDER BY 1";
        return Sql.texts(connection, partitions).stream()
                .map(digits -> LocalDate.parse(digits, DateTimeFormatter.BASIC_ISO_DATE))
                .filter(month -> month.isBefore(firstDay))
                .toList();
    }

    /** The cuts, and behind them the digests of the proofs. */
    byte[] sign(SigningKey key, Instant at) {
        List<Cut> cuts = new ArrayList<>();
        outcomes.forEach((chain, outcome) -> cuts.add(new Cut(
                Checkpoint.sign(key, Claim.PURGED, chain, outcome.through(), at),
                Checkpoint.sign(key, Claim.KEPT, chain, outcome.kept(), at))));
        StringBuilder lines = new StringBuilder(new String(Cut.encode(cuts), US_ASCII));
        for (String chain : outcomes.keySet()) {
            lines.append(Checkpoint.sign(key, Claim.PROOFS, chain, proofs.digest(chain), at)
                            .line())
                    .append('\n');
        }
        return lines.toString().getBytes(US_ASCII);
    }

    void drop(Connection connection) throws SQLException {
        // The nodes go on storing until the tables are locked.
        spared.createTable(connection);
        proofs.store(connection, SparedCalls.TABLE);
        lockTables(connection);
        String count = "SELECT count(*) FROM " + Schema.ALL_RECORDS + OLD_NODE_ROWS;
        if (Sql.list(connection, count, row -> row.getLong(1), firstDay).get(0) != dropped + kept
                || !spared.holdsAreUnchanged(connection)) {
            throw new SQLException(
                    "the old months or the holds are not as they were verified; nothing was purged", "40001");
        }
        for (EntryType type : EntryType.values()) {
            setAside(connection, "trail." + type.table());
        }
        Sql.run(connection, "DROP TABLE " + SparedCalls.TABLE);
        Sql.run(connection, "SELECT trail.add_month(?)", Months.KEPT);
        for (EntryType type : EntryType.values()) {
            String table = "trail." + type.table();
            Sql.run(connection, "INSERT INTO " + table + " SELECT * FROM " + table + "_spared");
            Sql.run(connection, "DROP TABLE " + table + "_spared");
        }
        Sql.run(connection, "SELECT trail.purge_decoded(?)", firstDay);
    }

    /**
     * Before PostgreSQL 17 this lock needs a right to change rows, which the owner has given up. No other transaction sees
     * it come and go. While the lock waits for a long query, the nodes wait for it.
     */
    private static void lockTables(Connection connection) throws SQLException {
        Sql.run(connection, "SELECT pg_advisory_xact_lock(hashtext('eatf.grant_access'))");
        Sql.run(
                connection,
                "GRANT TRUNCATE ON " + Snapshot.TABLES + " TO CURRENT_USER; LOCK TABLE " + Snapshot.TABLES
                        + "; REVOKE TRUNCATE ON " + Snapshot.TABLES + " FROM CURRENT_USER");
    }

    private void setAside(Connection connection, String table) throws SQLException {
        Sql.run(connection, "CREATE TABLE " + table + "_spared (LIKE " + table + ")");
        String copy = "INSERT INTO " + table + "_spared SELECT * FROM " + table;
        Sql.run(connection, copy + " WHERE month < ? AND chain LIKE 'admin.%'", firstDay);
        Sql.run(connection, copy + OLD_NODE_ROWS + " AND call_id IN (TABLE " + SparedCalls.TABLE + ")", firstDay);
        Sql.run(connection, "UPDATE " + table + "_spared SET month = ?", Months.KEPT);
        Sql.run(connection, "DROP TABLE " + table + "_kept");
        for (LocalDate month : months) {
            Sql.run(
                    connection,
                    "DROP TABLE " + table + "_" + month.format(DateTimeFormatter.ofPattern("uuuuMM", Locale.ROOT)));
        }
    }

    private void survey(Snapshot snapshot, String chain) throws SQLException, IOException, Breach {
        Position through = snapshot.start(chain);
        Position keptEnd = Position.START;
        try (RowCursor rows = new RowCursor(snapshot.connection(), chain)) {
            Row row = rows.next();
            for (; row != null && row.month().isBefore(firstDay); row = rows.next()) {
                if (!row.month().equals(Months.KEPT) && !row.entry().at().isBefore(before())) {
                    throw Breach.of(row, "was moved to an older partition");
                }
                through = row.seq() > through.seq() ? row.position() : through;
                if (spared.calls().contains(row.entry().callId())) {
                    keptEnd = row.link().after(chain, keptEnd);
                    kept++;
                } else {
                    dropped++;
                }
            }
            through = row == null ? lastSigned(snapshot, chain, through) : through;
        }
        if (through.seq() > 0) {
            outcomes.put(chain, new Outcome(through, keptEnd));
            proofs.add(snapshot, chain, through.seq(), spared.calls());
        }
    }

    /** A chain that lost its end, to a restored backup say, stops failing once the lost records have expired too. */
    private Position lastSigned(Snapshot snapshot, String chain, Position through) throws IOException, Breach {
        try (Checkpoints checkpoints = snapshot.checkpoints(chain)) {
            Checkpoint last = checkpoints.skipThrough(Long.MAX_VALUE);
            return last != null && last.seq() > through.seq() && last.at().isBefore(before())
                    ? last.position()
                    : through;
        }
    }
}
