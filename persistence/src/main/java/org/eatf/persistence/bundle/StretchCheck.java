package org.eatf.persistence.bundle;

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

    private final Map<CallInChain, Long> reached;
    private final long through;
    private final CallTree tree = new CallTree();
    private final Set<UUID> unproved = new HashSet<>();
    private final Set<UUID> proved = new HashSet<>();
    private long lastRecord;

    /** {@code reached} has the record up to which each call has been followed. */
    StretchCheck(Context context, JsonLine opening, Map<CallInChain, Long> reached) throws Breach {
        super(context, opening);
        this.reached = reached;
        through = opening.number("through");
        lastRecord = after;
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
        Long before = reached.put(new CallInChain(call, chain), through);
        long skipped = line.text("skipped") == null ? 0 : line.number("skipped");
        if (before != null && (skipped < 0 || after != before + skipped)) {
            throw new Breach("the stretch before line " + lineNumber + " does not follow record " + before
                    + " of chain " + chain + ": a part of call " + call + " was left out or repeated");
        }
        if (before != null && skipped > 0) {
            context.listener().skipped(new TrailListener.Range(chain, before, after, Set.of(call)));
        }
    }
}
