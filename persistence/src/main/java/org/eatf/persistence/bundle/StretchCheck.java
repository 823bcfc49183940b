package org.eatf.persistence.bundle;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.eatf.persistence.chain.Link;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.entry.FieldReader;
import org.eatf.persistence.internal.index.CallProof;
import org.eatf.persistence.internal.index.CallTree;
import org.eatf.persistence.internal.index.TrailListener;
import org.eatf.persistence.verify.Breach;

/** Holds the calls' records in one stretch against its index. */
final class StretchCheck extends Part {

    private final Continuity<CallInChain> calls;
    private final long through;
    private final CallTree tree = new CallTree();
    private final Set<UUID> unproved = new HashSet<>();
    private final Set<UUID> proved = new HashSet<>();
    private final Map<UUID, Instant> lastAt = new HashMap<>();
    private long lastRecord;

    StretchCheck(Context context, JsonLine opening, Continuity<CallInChain> calls) throws Breach {
        super(context, opening);
        this.calls = calls;
        through = opening.number("through");
        lastRecord = after;
        if (through <= after) {
            throw new IllegalArgumentException("it ends before it begins");
        }
    }

    @Override
    void take(JsonLine line, long lineNumber) throws Breach {
        UUID call = FieldReader.required("call_id", line::id);
        if (!context.selection().calls().contains(call)) {
            throw new Breach("line " + lineNumber + " is of call " + call + ", and the bundle is of "
                    + context.selection().describe());
        }
        switch (line.required("line")) {
            case BundleFormat.RECORD -> record(line, call, lineNumber);
            case BundleFormat.PROOF -> prove(line, call, lineNumber);
            default -> throw new IllegalArgumentException("its kind is unknown");
        }
    }

    @Override
    void close() throws Breach {
        if (proved.isEmpty() || !unproved.isEmpty()) {
            throw new IllegalArgumentException("the stretch before it lacks a proof");
        }
        context.listener().stretch(new TrailListener.Range(chain, after, through, proved), stamped);
    }

    private void record(JsonLine line, UUID call, long lineNumber) throws Breach {
        Position previous = new Position(line.number("seq") - 1, CallProof.hash(line.required("previous")));
        Link link = record(line, previous, lineNumber);
        if (!proved.isEmpty() || link.seq() <= lastRecord || link.seq() > through) {
            throw Breach.of(chain, link.seq(), "(line " + lineNumber + ") is out of its place");
        }
        lastRecord = link.seq();
        tree.add(call, link.after(chain, previous).hash());
        unproved.add(call);
        lastAt.put(call, link.at());
    }

    private void prove(JsonLine line, UUID call, long lineNumber) throws Breach {
        proved.add(call);
        unproved.remove(call);
        if (stamped != null
                && !CallProof.parse(line.required("path"), line.text("other"))
                        .shows(stamped.index().root(), call, tree.digest(call))) {
            throw new Breach("the records of call " + call + " before line " + lineNumber + " are not those in "
                    + stamped.index().describe() + ": one was changed, added or left out");
        }
        Continuity.Step step = new Continuity.Step(
                after,
                stamped == null ? null : stamped.index().after().hash(),
                through,
                stamped == null ? null : stamped.index().through().hash(),
                skipped(line),
                isTimeStamped(),
                lastAt.get(call));
        String part = "the stretch of call " + call + " before line " + lineNumber;
        if (calls.follow(new CallInChain(call, chain), step, part, chain)) {
            context.listener().skipped(new TrailListener.Range(chain, after - step.skipped(), after, Set.of(call)));
        }
    }
}
