package org.eatf.persistence.verify;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Checkpoint.Claim;
import org.eatf.persistence.chain.Months;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.internal.Loss;
import org.eatf.persistence.internal.Losses;
import org.eatf.persistence.internal.index.IndexCheck;
import org.eatf.persistence.internal.index.TrailListener;
import org.eatf.persistence.store.Sql;
import org.jspecify.annotations.Nullable;

/** Walks one chain, and holds it against its checkpoints. */
final class ChainCheck {

    private final Snapshot snapshot;
    private final String chain;
    private final Runnable progress;
    private final long purgedThrough;
    private final List<Verdict.Gap> gaps = new ArrayList<>();
    private @Nullable String lag;
    private Position position;
    private Position kept = Position.START;
    private long signedThrough;
    private @Nullable Instant signedAt;
    private long records;

    ChainCheck(Snapshot snapshot, String chain, Runnable progress) {
        this.snapshot = snapshot;
        this.chain = chain;
        this.progress = progress;
        this.position = snapshot.start(chain);
        this.purgedThrough = position.seq();
        this.signedThrough = position.seq();
    }

    Verdict.ChainSummary run(boolean allowUnsignedEnd, TrailListener listener)
            throws SQLException, IOException, Breach {
        try (RowCursor rows = new RowCursor(snapshot.connection(), chain);
                Checkpoints checkpoints = snapshot.checkpoints(chain);
                IndexCheck indexes = new IndexCheck(snapshot, chain, listener)) {
            Row row = rows.next();
            for (; row != null && row.seq() > 0 && row.seq() <= purgedThrough; row = rows.next()) {
                kept = row.link().after(chain, kept);
                count();
            }
            checkKept();
            namePurgedLosses();
            checkpoints.skipThrough(purgedThrough - 1);
            compare(checkpoints);
            for (; row != null; row = rows.next()) {
                passLosses(checkpoints, row.seq() - 1);
                follow(row);
                compare(checkpoints);
                indexes.follow(row);
                count();
            }
            passLosses(checkpoints, Long.MAX_VALUE);
            checkEnd(checkpoints, allowUnsignedEnd);
            indexes.end(position.seq());
        }
        return new Verdict.ChainSummary(chain, records, purgedThrough, position.seq() - signedThrough, signedAt);
    }

    /** Those that the walk has met, also if it ended in a breach. */
    List<Verdict.Gap> gaps() {
        return gaps;
    }

    Optional<String> lag() {
        return Optional.ofNullable(lag);
    }

    private void count() {
        records++;
        progress.run();
    }

    private void checkKept() throws Breach {
        Position signed = snapshot.cut(chain).map(cut -> cut.kept().position()).orElse(Position.START);
        if (!kept.equals(signed)) {
            throw new Breach("the records of chain " + chain + " up to " + purgedThrough
                    + " are not those that the last purge kept: one was changed, removed or inserted");
        }
    }

    private void namePurgedLosses() {
        snapshot.losses().of(chain).stream()
                .filter(one -> one.loss().acknowledged() && one.loss().through().seq() <= purgedThrough)
                .forEach(one -> gaps.add(gap(one, 0)));
    }

    /** Takes the chain up again behind each signed loss that begins here. Any other missing record stays a breach. */
    private void passLosses(Checkpoints checkpoints, long latestEnd) throws IOException, Breach {
        while (position.seq() < latestEnd) {
            Optional<Losses.Stated> found =
                    snapshot.losses().after(chain, position, position.seq() == purgedThrough, latestEnd);
            if (found.isEmpty()) {
                return;
            }
            gaps.add(gap(found.get(), position.seq() - signedThrough));
            position = found.get().loss().through();
            signedThrough = position.seq();
            checkpoints.skipThrough(position.seq() - 1);
            compare(checkpoints);
        }
    }

    private Verdict.Gap gap(Losses.Stated stated, long unsigned) {
        Loss loss = stated.loss();
        Verdict.Acknowledged acknowledged =
                loss.acknowledged() ? new Verdict.Acknowledged(loss.at(), stated.actor(), stated.detail()) : null;
        return new Verdict.Gap(chain, loss.after(), loss.through(), true, unsigned, acknowledged);
    }

    private void follow(Row row) throws Breach {
        if (row.seq() <= position.seq()) {
            throw Breach.of(row, "was inserted: its number is taken");
        }
        if (row.seq() > position.seq() + 1) {
            throw Breach.of(chain, position.seq() + 1, "is missing; the next one is " + row.seq());
        }
        position = row.link().after(chain, position);
        if (!position.hash().equals(row.hash())) {
            throw Breach.of(row, "does not match its hash: it was changed, moved or inserted");
        }
        if (row.month().equals(Months.KEPT) != Chain.isAdministration(chain)) {
            throw Breach.of(row, "was moved to another partition");
        }
    }

    private void compare(Checkpoints checkpoints) throws IOException, Breach {
        for (Checkpoint checkpoint = checkpoints.nextThrough(position.seq());
                checkpoint != null;
                checkpoint = checkpoints.nextThrough(position.seq())) {
            if (checkpoint.position().equals(position)) {
                if (checkpoint.claim() != Claim.FOUND) {
                    signedThrough = position.seq();
                    signedAt = checkpoint.at();
                }
            } else if (checkpoint.claim() != Claim.OFFERED) {
                throw Breach.of(
                        chain,
                        Math.min(signedThrough + 1, position.seq()),
                        position.seq(),
                        "was changed and the chain recomputed: it does not match the checkpoint of " + checkpoint.at());
            }
        }
    }

    private void checkEnd(Checkpoints checkpoints, boolean allowUnsignedEnd) throws SQLException, IOException, Breach {
        Checkpoint last = null;
        for (Checkpoint beyond = checkpoints.nextThrough(Long.MAX_VALUE);
                beyond != null;
                beyond = checkpoints.nextThrough(Long.MAX_VALUE)) {
            last = beyond.claim() == Claim.OFFERED ? last : beyond;
        }
        if (last != null && isReplica()) {
            lag = "this replica lags: it lacks " + Loss.describe(chain, position, last.position()) + ", stored by "
                    + last.at();
            return;
        }
        if (last != null) {
            gaps.add(new Verdict.Gap(chain, position, last.position(), false, position.seq() - signedThrough, null));
            throw Breach.of(
                    chain,
                    position.seq() + 1,
                    "is missing: the end was cut off; the checkpoint of " + last.at() + " signs record " + last.seq());
        }
        if (signedThrough < position.seq() && !allowUnsignedEnd) {
            throw Breach.of(
                    chain,
                    signedThrough + 1,
                    "is covered by no checkpoint: it was inserted, or the checkpoints are an old copy");
        }
    }

    private boolean isReplica() throws SQLException {
        return Sql.list(snapshot.connection(), "SELECT pg_is_in_recovery()", row -> row.getBoolean(1))
                .get(0);
    }
}
