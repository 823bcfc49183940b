package org.eatf.ejb.internal.trail;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import org.eatf.ejb.alarm.Alarm;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.internal.keys.KeyRecords;
import org.eatf.persistence.internal.keys.NodeKeys;
import org.eatf.persistence.internal.keys.StatementFile;

/**
 * Sees to it that the trail has every statement on keys that the node knows. Its own go in at once. Those of other nodes go
 * in after a minute, when their author has had its turn, or is gone and the database has lost them.
 */
final class KeyWatch implements Runnable {

    private static final long MINUTE = Duration.ofMinutes(1).toNanos();
    private static final long RETRY = Duration.ofSeconds(2).toNanos();

    private final KeyRecords records;
    private final BiConsumer<Alarm, String> alarms;
    private final LongSupplier nanoTime;
    private List<String> recorded = List.of();
    private long dueAt;
    private long succeededAt;
    private boolean failing;

    KeyWatch(KeyRecords records, BiConsumer<Alarm, String> alarms, LongSupplier nanoTime) {
        this.records = records;
        this.alarms = alarms;
        this.nanoTime = nanoTime;
        succeededAt = nanoTime.getAsLong();
        dueAt = succeededAt + MINUTE;
    }

    @Override
    public void run() {
        long now = nanoTime.getAsLong();
        boolean due = now - dueAt >= 0;
        if (failing && !due) {
            return;
        }
        try {
            List<String> statements = StatementFile.read(records.folder().checkpoints());
            if (due || !statements.equals(recorded)) {
                check(statements.equals(recorded));
                recorded = statements;
                succeededAt = now;
                dueAt = now + MINUTE;
            }
            failing = false;
        } catch (IOException | SQLException | StoreException | RuntimeException e) {
            succeededAt = failing ? succeededAt : now;
            failing = true;
            dueAt = now + RETRY;
            if (now - succeededAt >= MINUTE) {
                alarms.accept(Alarm.KEYS_NOT_SHARED, "cannot record a key in the trail: " + e.getMessage());
            }
        }
    }

    private void check(boolean othersToo) throws IOException, SQLException, StoreException {
        new NodeKeys(records.folder())
                .retirement(List.of())
                .ifPresent(detail -> alarms.accept(Alarm.SIGNING_KEY_RETIRED, detail));
        records.recordMissing(
                statement -> othersToo || statement.voucher().node().equals(records.node()));
    }
}
