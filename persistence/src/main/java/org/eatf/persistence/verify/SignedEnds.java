package org.eatf.persistence.verify;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.TreeMap;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.store.Sql;

/**
 * The checkpoints that came into the database with each chain's last batch. One shows that the records up to it are
 * genuine. That none follow is shown only by a checkpoint outside the database.
 */
final class SignedEnds {

    /** A database of release 0.1.0 has no such column, and reading anything but a plain table could run its owner's code. */
    private static final String IS_READABLE =
            "SELECT a.attname FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid"
                    + " WHERE c.oid = to_regclass('trail.chain_end') AND c.relkind = 'r' AND NOT c.relrowsecurity"
                    + " AND a.attname = 'checkpoint' AND a.atttypid = 'text'::regtype"
                    + " AND has_column_privilege(c.oid, a.attnum, 'SELECT')";

    private SignedEnds() {}

    /** By chain, those that a trusted key has signed. */
    static Map<String, Checkpoint> read(Connection connection, TrustedKeys keys) throws SQLException {
        Map<String, Checkpoint> ends = new TreeMap<>();
        if (!Sql.texts(connection, IS_READABLE).isEmpty()) {
            Sql.texts(connection, "SELECT checkpoint FROM ONLY trail.chain_end WHERE checkpoint IS NOT NULL").stream()
                    .flatMap(line -> Checkpoint.parse(line).stream())
                    .filter(end -> end.claim() == Checkpoint.Claim.OFFERED && end.isSignedBy(keys))
                    .forEach(end -> ends.put(end.chain(), end));
        }
        return ends;
    }
}
