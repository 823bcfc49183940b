package org.eatf.persistence.bundle;

import java.time.Instant;
import java.util.Set;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Link;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.internal.index.CallProof;
import org.eatf.persistence.internal.index.TrailListener;
import org.eatf.persistence.verify.Breach;
import org.jspecify.annotations.Nullable;

/** Recomputes the chain over a section, which has a line for each of its records. */
final class SectionCheck extends Part {

    private final Continuity<String> chains;
    private final JsonLine opening;
    private final long firstLine;
    private final Position start;
    private Position position;
    private @Nullable Instant lastAt;
    private boolean kept;
    private boolean ended;

    SectionCheck(Context context, JsonLine opening, long firstLine, Continuity<String> chains) throws Breach {
        super(context, opening);
        this.chains = chains;
        this.opening = opening;
        this.firstLine = firstLine;
        start = new Position(after, CallProof.hash(opening.required("hash")));
        position = start;
        kept = opening.text(BundleFormat.PURGED) != null;
        if (stamped != null && !stamped.index().after().equals(position)) {
            throw new IllegalArgumentException("it does not begin where its index does");
        }
    }

    @Override
    void take(JsonLine line, long lineNumber) throws Breach {
        if (ended) {
            throw new IllegalArgumentException("it stands outside any section");
        }
        switch (line.required("line")) {
            case BundleFormat.RECORD -> advance(record(line, position, lineNumber));
            case BundleFormat.OTHER -> other(line);
            case BundleFormat.CHECKPOINT -> end(matchesCheckpoint(line, lineNumber), lineNumber);
            case BundleFormat.END ->
                end(
                        position.hash().toString().equals(line.required("hash"))
                                && position.seq() == opening.number("through"),
                        lineNumber);
            default -> throw new IllegalArgumentException("its kind is unknown");
        }
    }

    @Override
    void close() throws Breach {
        if (!ended) {
            throw new IllegalArgumentException("the section before it has no end");
        }
        context.listener().stretch(new TrailListener.Range(chain, after, position.seq(), Set.of()), stamped);
        if (kept) {
            closeKept();
            return;
        }
        // The first format has one such section for a chain, and states no jump after what was kept.
        long skipped = context.firstVersion() ? 0 : skipped(opening);
        if (follow(position.seq(), position.hash(), skipped)) {
            context.listener().leftOut(describe(after - skipped, after));
        }
    }

    /** Its records are chained among themselves, so its end says nothing of the hash that the chain goes on from. */
    private void closeKept() throws Breach {
        if (chains.hasMet(chain) || stamped != null || !start.equals(Position.START)) {
            throw new Breach("the section in line " + firstLine + " cannot be what a purge kept of chain " + chain);
        }
        context.listener().unfixedAfter(chain, null);
        if (!context.firstVersion()) {
            long purged = opening.number(BundleFormat.PURGED);
            if (purged < position.seq()) {
                throw Breach.of(chain, position.seq(), "lies after the purge that is said to have kept it");
            }
            follow(purged, null, 0);
            context.listener().leftOut("all but what a purge kept of " + describe(0, purged));
        }
    }

    private boolean follow(long through, @Nullable Hash end, long skipped) throws Breach {
        Continuity.Step step = new Continuity.Step(after, start.hash(), through, end, skipped, isTimeStamped(), lastAt);
        return chains.follow(chain, step, "the section in line " + firstLine, chain);
    }

    private String describe(long before, long last) {
        return "records " + (before + 1) + " to " + last + " of chain " + chain;
    }

    /** In the first format the signed checkpoint vouches for the numbers, and only it tells a kept section. */
    private void advance(Link link) throws Breach {
        boolean follows = kept ? link.seq() > position.seq() : link.seq() == position.seq() + 1;
        if (!follows && !context.firstVersion()) {
            throw Breach.of(
                    chain, link.seq(), "does not follow record " + position.seq() + ": a line was removed or moved");
        }
        position = link.after(chain, position);
        lastAt = link.at();
    }

    private void other(JsonLine line) throws Breach {
        Link link = new Link(
                line.number("seq"),
                Instant.parse(line.required("at")),
                line.id("call_id"),
                CallProof.hash(line.required("content")));
        if (context.selection().includes(link)) {
            throw Breach.of(
                    chain, link.seq(), "belongs to " + context.selection().describe() + ", but was left out");
        }
        advance(link);
    }

    private boolean matchesCheckpoint(JsonLine line, long lineNumber) throws Breach {
        Checkpoint checkpoint = Checkpoint.parse(line.required("text"))
                .orElseThrow(() -> new IllegalArgumentException("it holds no checkpoint"));
        if (context.keys() != null && !checkpoint.isSignedBy(context.keys())) {
            throw new Breach("the checkpoint in line " + lineNumber + " is not signed by a given public key");
        }
        kept = checkpoint.claim() == Checkpoint.Claim.KEPT;
        return checkpoint.chain().equals(chain) && checkpoint.position().equals(position);
    }

    private void end(boolean matches, long lineNumber) throws Breach {
        if (!matches) {
            throw Breach.of(chain, after + 1, position.seq(), "does not match the checkpoint in line " + lineNumber);
        }
        if (stamped != null && !stamped.index().through().equals(position)) {
            throw Breach.of(chain, after + 1, stamped.throughSeq(), "does not match its index");
        }
        ended = true;
    }
}
