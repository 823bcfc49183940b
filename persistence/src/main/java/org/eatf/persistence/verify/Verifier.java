package org.eatf.persistence.verify;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.eatf.persistence.internal.decoding.DecodedCheck;
import org.eatf.persistence.internal.index.IndexCheck;
import org.eatf.persistence.internal.index.ProofTable;
import org.eatf.persistence.internal.index.TrailListener;
import org.eatf.persistence.store.Schema;
import org.eatf.persistence.store.Sql;

/** Verifies every chain in the database, and the report views over them. */
public final class Verifier {

    private Verifier() {}

    /**
     * Reads every record once.
     *
     * @param allowUnsignedEnd whether records may follow a chain's last checkpoint, as they do for an older copy
     * @param progress runs after each record
     */
    public static Verdict verify(Snapshot snapshot, boolean allowUnsignedEnd, Runnable progress)
            throws SQLException, IOException {
        return verify(snapshot, allowUnsignedEnd, progress, TrailListener.NONE);
    }

    /** The same, with a listener for the records and their time stamps. */
    public static Verdict verify(Snapshot snapshot, boolean allowUnsignedEnd, Runnable progress, TrailListener listener)
            throws SQLException, IOException {
        List<Verdict.ChainSummary> chains = new ArrayList<>();
        List<String> breaches = new ArrayList<>(snapshot.keys().conflicts());
        List<Verdict.Gap> gaps = new ArrayList<>();
        List<String> lags = new ArrayList<>();
        for (String chain : snapshot.signedChains()) {
            ChainCheck check = new ChainCheck(snapshot, chain, progress);
            try {
                chains.add(check.run(allowUnsignedEnd, listener));
            } catch (Breach breach) {
                breaches.add(String.valueOf(breach.getMessage()));
            }
            gaps.addAll(check.gaps());
            check.lag().ifPresent(lags::add);
        }
        gaps.stream()
                .filter(gap -> gap.stated() && gap.acknowledged() == null)
                .forEach(gap -> breaches.add(
                        gap.describe() + " were lost with the database, and nobody has acknowledged that"));
        breaches.addAll(strays(snapshot));
        breaches.addAll(IndexCheck.removedChains(snapshot));
        breaches.addAll(ProofTable.breaches(snapshot));
        if (breaches.isEmpty() && gaps.isEmpty() && lags.isEmpty()) {
            breaches.addAll(heldButGone(snapshot));
        }
        try {
            new SchemaCheck(snapshot.connection()).checkViews();
            // A broken message would only be named twice.
            if (breaches.isEmpty()) {
                DecodedCheck.run(snapshot.connection());
            }
        } catch (Breach breach) {
            breaches.add(String.valueOf(breach.getMessage()));
        }
        return new Verdict(chains, breaches, gaps, lags);
    }

    /** A purge that a restore has undone still has its signed cuts, by which a call that was held since could be dropped. */
    private static List<String> heldButGone(Snapshot snapshot) throws SQLException {
        String query = "SELECT call_id FROM (" + Schema.reportViews().get("holds")
                + ") holds WHERE NOT EXISTS (SELECT FROM " + Schema.ALL_RECORDS
                + " WHERE records.call_id = holds.call_id AND chain LIKE 'node.%') LIMIT 100";
        return Sql.list(
                snapshot.connection(), query, row -> "call " + row.getString(1) + " is held, but its records are gone");
    }

    private static List<String> strays(Snapshot snapshot) throws SQLException {
        String query = "SELECT chain, min(seq) FROM " + Schema.ALL_RECORDS
                + " WHERE chain IS NULL OR chain <> ALL (?) GROUP BY chain ORDER BY chain LIMIT 100";
        return Sql.list(
                snapshot.connection(),
                query,
                row -> "record " + row.getLong(2) + " of chain " + row.getString(1)
                        + " has no checkpoints: it was inserted, or that node's checkpoints were not given",
                (Object) snapshot.signedChains().toArray(String[]::new));
    }
}
