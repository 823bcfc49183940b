package org.eatf.persistence.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.time.temporal.ChronoUnit.MICROS;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Months;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.store.Sql;

/** The purges whose records were stored again in a database that had gone back to before their drop. */
final class UndonePurges {

    private final Connection connection;
    private final Set<Instant> times;

    UndonePurges(Connection connection, TrustedKeys keys) throws SQLException {
        this.connection = connection;
        String query = "SELECT data FROM trail.event WHERE call_id IS NULL AND kind = ? AND data IS NOT NULL";
        times = Sql.list(connection, query, row -> new String(row.getBytes(1), ISO_8859_1), Event.PURGE_UNDONE).stream()
                .map(Checkpoint::parse)
                .flatMap(Optional::stream)
                .filter(undone -> undone.claim() == Checkpoint.Claim.UNDONE && undone.isSignedBy(keys))
                .map(Checkpoint::at)
                .collect(Collectors.toSet());
    }

    /** Whether the chain is to be verified as it was before this cut. A later restore may have put the cut back. */
    boolean undid(Cut cut) throws SQLException {
        if (!times.contains(cut.purged().at().truncatedTo(MICROS))) {
            return false;
        }
        String chain = cut.purged().chain();
        Position kept = Position.START;
        try (RowCursor rows = new RowCursor(connection, chain, 0, cut.purged().seq())) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (!row.month().equals(Months.KEPT)) {
                    return true;
                }
                kept = row.link().after(chain, kept);
            }
        } catch (Breach foundAgainByTheChainsCheck) {
            return true;
        }
        return !kept.equals(cut.kept().position());
    }
}
