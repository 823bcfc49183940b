package org.eatf.persistence.verify;

import java.time.Instant;
import java.util.List;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.internal.Loss;
import org.jspecify.annotations.Nullable;

/**
 * What a verification found: the whole chains, and the first breach of each other chain and of the views.
 *
 * @param gaps what the database has lost; each that nobody has acknowledged is among the breaches too
 * @param lags of each chain whose end a replica lacks, what it lacks
 */
public record Verdict(List<ChainSummary> chains, List<String> breaches, List<Gap> gaps, List<String> lags) {

    public Verdict(List<ChainSummary> chains, List<String> breaches) {
        this(chains, breaches, List.of(), List.of());
    }

    /**
     * The records that a chain lacks after one position and through another.
     *
     * @param stated whether a signed statement names the loss; otherwise it is an end that was cut off
     * @param unsigned how many records before it no checkpoint of their own time covers
     */
    public record Gap(
            String chain,
            Position after,
            Position through,
            boolean stated,
            long unsigned,
            @Nullable Acknowledged acknowledged) {

        public String describe() {
            return Loss.describe(chain, after, through);
        }
    }

    /** Who accepted a loss, and why. */
    public record Acknowledged(Instant at, String by, String reason) {}

    /**
     * A chain that is whole.
     *
     * @param purgedThrough the last record that retention has dropped or kept apart; 0 if none
     * @param unsigned how many records follow the last checkpoint
     */
    public record ChainSummary(
            String chain,
            long records,
            long purgedThrough,
            long unsigned,
            @Nullable Instant signedAt) {}

    /** Whether it lacks nothing but what has been acknowledged. A replica that lags cannot show that. */
    public boolean isWhole() {
        return breaches.isEmpty() && lags.isEmpty();
    }
}
