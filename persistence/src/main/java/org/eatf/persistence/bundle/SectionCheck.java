package org.eatf.persistence.bundle;

import java.time.Instant;
import java.util.Set;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Link;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.internal.index.CallProof;
import org.eatf.persistence.internal.index.TrailListener;
import org.eatf.persistence.verify.Breach;

/** Recomputes the chain over a section, which has a line for each of its records. */
final class SectionCheck extends Part {

    private Position position;
    private boolean ended;

    SectionCheck(Context context, JsonLine opening) throws Breach {
        super(context, opening);
        position = new Position(after, CallProof.hash(opening.required("hash")));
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
            case BundleFormat.RECORD ->
                position = record(line, position, lineNumber).after(chain, position);
            case BundleFormat.OTHER -> other(line);
            case BundleFormat.CHECKPOINT -> end(matchesCheckpoint(line, lineNumber), lineNumber);
            case BundleFormat.END -> end(position.hash().toString().equals(line.required("hash")), lineNumber);
            default -> throw new IllegalArgumentException("its kind is unknown");
        }
    }

    @Override
    void close() throws Breach {
        if (!ended) {
            throw new IllegalArgumentException("the section before it has no end");
        }
        context.listener().stretch(new TrailListener.Range(chain, after, position.seq(), Set.of()), stamped);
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
        position = link.after(chain, position);
    }

    private boolean matchesCheckpoint(JsonLine line, long lineNumber) throws Breach {
        Checkpoint checkpoint = Checkpoint.parse(line.required("text"))
                .orElseThrow(() -> new IllegalArgumentException("it holds no checkpoint"));
        if (context.keys() != null && !checkpoint.isSignedBy(context.keys())) {
            throw new Breach("the checkpoint in line " + lineNumber + " is not signed by a given public key");
        }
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
