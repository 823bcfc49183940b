package org.eatf.persistence.chain;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eatf.persistence.chain.Checkpoint.Claim;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.Loss;

/**
 * Stores again what a database has lost, and states as a gap that of which no copy is left. Either way the same chain goes
 * on, so its checkpoints and time stamps still hold. Each notice is on the disk before the step that it tells of.
 */
final class Replay {

    private static final System.Logger LOG = System.getLogger(Replay.class.getName());

    private final StoredRows copies;
    private final Notices notices;
    private final CheckpointWriter checkpoints;
    private final Clock clock;

    Replay(StoredRows copies, Notices notices, CheckpointWriter checkpoints, Clock clock) {
        this.copies = copies;
        this.notices = notices;
        this.checkpoints = checkpoints;
        this.clock = clock;
    }

    void begin(String chain, Position end, Position stored) {
        // The database that gets them now may well go back in its turn.
        copies.renew();
        if (notices.after(chain, stored).stream()
                .noneMatch(event -> event.kind().equals(Event.DATABASE_WENT_BACK))) {
            String detail = "the database went back, and lacked " + Loss.describe(chain, end, stored)
                    + "; those that the node still had are stored again";
            LOG.log(System.Logger.Level.WARNING, "Audit trail: " + detail);
            notices.add(chain, stored, Event.of(clock.instant(), null, Event.DATABASE_WENT_BACK, detail));
        }
    }

    /** Stores one batch after the database's end, or passes over one gap, and returns the new end. */
    Position step(TrailStore store, String chain, Position end, Position stored) throws StoreException, IOException {
        StoredRows.Run run = copies.read(chain, end.seq(), stored.seq());
        Position resumed = run == null ? stored : run.previous();
        if (run == null || resumed.seq() > end.seq()) {
            Instant until =
                    run == null ? clock.instant() : run.rows().get(0).entry().at();
            stateGap(store, Loss.sign(checkpoints.key(), false, chain, end, resumed, clock.instant()), until, stored);
            store.skip(chain, end.seq(), resumed);
            return resumed;
        }
        List<Row> rows = run.rows();
        for (Row row : rows) {
            if (row.entry() instanceof Event event && event.kind().equals(Event.PURGED)) {
                stateUndone(row, stored);
            }
        }
        Position last = rows.get(rows.size() - 1).position();
        store.append(rows, checkpoints.offer(chain, last));
        return last;
    }

    /** With a checkpoint on each side, so that what lies before and behind can be verified and exported. */
    private void stateGap(TrailStore store, Loss loss, Instant until, Position stored) throws StoreException {
        String chain = loss.chain();
        Optional<Checkpoint> before =
                store.signedEnd(chain).filter(end -> end.position().equals(loss.after()));
        Checkpoint behind = Checkpoint.sign(checkpoints.key(), Claim.STORED, chain, loss.through(), loss.at());
        String lines = loss.line() + "\n" + before.map(end -> end.line() + "\n").orElse("") + behind.line() + "\n";
        Event gap = loss.gap(store.timeOf(chain, loss.after().seq()).orElse(null), until);
        LOG.log(System.Logger.Level.ERROR, "Audit trail: " + gap.detail());
        notices.addGap(chain, stored, gap, lines);
    }

    /** A purge's record was committed with its drop, so a database that lacks the one has the old months back. */
    private void stateUndone(Row purge, Position stored) {
        Instant at = purge.entry().at();
        String detail = "the database went back to before the purge of " + at + ", and has what that had dropped";
        byte[] data = Checkpoint.sign(checkpoints.key(), Claim.UNDONE, purge.chain(), purge.position(), at)
                .line()
                .getBytes(US_ASCII);
        notices.add(
                purge.chain(), stored, new Event(clock.instant(), null, Event.PURGE_UNDONE, detail, null, null, data));
    }
}
