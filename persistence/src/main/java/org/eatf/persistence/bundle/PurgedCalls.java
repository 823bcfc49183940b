package org.eatf.persistence.bundle;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.internal.index.CallProof;
import org.eatf.persistence.internal.index.CallSpans;
import org.eatf.persistence.internal.index.CallTree;
import org.eatf.persistence.internal.index.Indexes;
import org.eatf.persistence.internal.index.ProofTable;
import org.eatf.persistence.internal.index.ProofTable.Kept;
import org.eatf.persistence.internal.index.StampedIndex;
import org.eatf.persistence.internal.index.Stretch;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Cut;
import org.eatf.persistence.verify.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Writes the calls' records in the purged part of a chain. A call that was held at the purge has proofs that still tie
 * it to its indexes. For any other there is what the purge signed of all that it kept.
 */
final class PurgedCalls {

    private static final int CALLS_IN_MEMORY = 2000;

    private record Linked(Row row, Hash previous) {}

    private record Proved(StampedIndex stamped, List<Linked> records, CallProof proof) {}

    private final Snapshot snapshot;
    private final CallSpans spans;
    private final BundleLines lines;
    private final Consumer<String> warn;
    private final String chain;
    private final long purged;

    PurgedCalls(Snapshot snapshot, CallSpans spans, BundleLines lines, Consumer<String> warn) {
        this.snapshot = snapshot;
        this.spans = spans;
        this.lines = lines;
        this.warn = warn;
        chain = spans.chain();
        purged = snapshot.start(chain).seq();
    }

    /** Takes what it has written out of the spans. */
    void write() throws SQLException, IOException, Breach {
        List<UUID> calls = spans.records().entrySet().stream()
                .filter(call -> call.getValue().first() <= purged)
                .map(Map.Entry::getKey)
                .toList();
        if (!calls.isEmpty()) {
            ProofTable.breaches(snapshot, chain)
                    .forEach(breach -> warn.accept(breach + "; a held call may lack its time stamps"));
        }
        Optional<Cut> cut = snapshot.cut(chain);
        for (int from = 0; cut.isPresent() && from < calls.size(); from += CALLS_IN_MEMORY) {
            write(
                    Stretch.keptThrough(cut.get().kept()),
                    calls.subList(from, Math.min(calls.size(), from + CALLS_IN_MEMORY)));
        }
        calls.forEach(call -> spans.forget(call, purged));
    }

    private void write(Stretch allKept, List<UUID> calls) throws SQLException, IOException, Breach {
        Map<UUID, List<Linked>> kept = new TreeMap<>();
        calls.forEach(call -> kept.put(call, new ArrayList<>()));
        allKept.read(snapshot.connection(), (row, previous) -> {
            UUID call = row.entry().callId();
            List<Linked> records = call == null ? null : kept.get(call);
            if (records != null) {
                records.add(new Linked(row, previous));
            }
        });
        Map<UUID, List<Proved>> proved = proved(kept);
        for (Map.Entry<UUID, List<Linked>> call : kept.entrySet()) {
            List<Proved> stretches = proved.getOrDefault(call.getKey(), List.of());
            if (stretches.stream().mapToInt(stretch -> stretch.records().size()).sum()
                    == call.getValue().size()) {
                for (Proved stretch : stretches) {
                    write(Stretch.of(stretch.stamped()), call.getKey(), stretch.records(), stretch.proof());
                }
            } else {
                write(allKept, call.getKey(), call.getValue(), null);
            }
        }
    }

    private void write(Stretch stretch, UUID call, List<Linked> records, @Nullable CallProof proof) throws IOException {
        lines.emit(BundleLines.opening(BundleFormat.STRETCH, stretch));
        for (Linked record : records) {
            lines.record(record.row(), record.previous());
        }
        lines.proof(stretch, call, proof);
    }

    /** Passes over a proof that is bad or repeated, or whose index is gone or lies partly after the purge. */
    private Map<UUID, List<Proved>> proved(Map<UUID, List<Linked>> kept) throws SQLException, IOException, Breach {
        Map<UUID, List<Proved>> proved = new HashMap<>();
        try (Indexes indexes = snapshot.indexes().open(chain)) {
            for (Kept proof : ProofTable.read(snapshot.connection(), chain, kept.keySet())) {
                indexes.skipBefore(proof.throughSeq());
                StampedIndex stamped = indexes.peek();
                if (stamped != null && stamped.throughSeq() == proof.throughSeq() && proof.throughSeq() <= purged) {
                    List<Linked> records = kept.getOrDefault(proof.call(), List.of());
                    List<Proved> earlier = proved.computeIfAbsent(proof.call(), call -> new ArrayList<>());
                    Optional<Proved> found = prove(indexes.checked(stamped, snapshot.keys()), proof, records);
                    if (found.isEmpty()) {
                        warn.accept("the row of call " + proof.call() + " in trail.kept_proof does not match "
                                + stamped.index().describe() + ", and was left out");
                    } else if (earlier.stream().noneMatch(one -> one.stamped().equals(stamped))) {
                        earlier.add(found.get());
                    }
                }
            }
        }
        return proved;
    }

    /** Gives the records back the hashes that they had before the purge. */
    private Optional<Proved> prove(StampedIndex stamped, Kept proof, List<Linked> ofCall) {
        List<Hash> previous;
        CallProof path;
        try {
            previous = proof.previousHashes();
            path = proof.proof();
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
        List<Linked> records = new ArrayList<>();
        CallTree tree = new CallTree();
        for (Linked linked : ofCall) {
            Row row = linked.row();
            if (row.seq() > stamped.afterSeq()
                    && row.seq() <= stamped.throughSeq()
                    && records.size() < previous.size()) {
                Position before = new Position(row.seq() - 1, previous.get(records.size()));
                Hash hash = row.link().after(chain, before).hash();
                tree.add(proof.call(), hash);
                records.add(new Linked(
                        new Row(chain, row.seq(), row.month(), row.node(), row.entry(), hash), before.hash()));
            }
        }
        return path.shows(stamped.index().root(), proof.call(), tree.digest(proof.call()))
                ? Optional.of(new Proved(stamped, records, path))
                : Optional.empty();
    }
}
