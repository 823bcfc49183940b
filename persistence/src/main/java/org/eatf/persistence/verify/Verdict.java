package org.eatf.persistence.verify;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a verification found: the whole chains, and the first breach of each other chain and of the views. */
public record Verdict(List<ChainSummary> chains, List<String> breaches) {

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

    public boolean isWhole() {
        return breaches.isEmpty();
    }
}
