package org.eatf.persistence.internal.index;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eatf.persistence.chain.Hash;
import org.jspecify.annotations.Nullable;

/**
 * A Merkle tree with a leaf for each call of a stretch. The bits of a call's key say where its leaf lies, so one root
 * allows one answer about a call, even if whoever built the tree meant to give two. For one thread at a time.
 */
public final class CallTree {

    static final int KEY_BITS = 256;

    /** The digest of a call's records under the key of its id. Neither tells anything about the call. */
    public record Leaf(Hash key, Hash digest) {

        Hash hash() {
            return Hash.over(new byte[] {0}, key.bytes(), digest.bytes());
        }
    }

    /** A proof while its path is gathered. */
    private static final class Search {
        final Hash key;
        final Deque<Hash> path = new ArrayDeque<>();

        @Nullable
        Leaf other;

        Search(Hash key) {
            this.key = key;
        }
    }

    private final MessageDigest sha256 = Hash.newDigest();
    private final Map<UUID, byte[]> digests = new HashMap<>();

    /** Takes a record by its hash in the chain. One of no call has no leaf. */
    public void add(@Nullable UUID call, Hash record) {
        if (call != null) {
            digests.compute(call, (id, before) -> {
                sha256.update(before == null ? Hash.ZERO.bytes() : before);
                return sha256.digest(record.bytes());
            });
        }
    }

    /** Null for a call with no record. */
    public @Nullable Hash digest(UUID call) {
        byte[] digest = digests.get(call);
        return digest == null ? null : Hash.of(digest);
    }

    public Hash root() {
        return walk(leaves(), 0, List.of());
    }

    /** For each call, the path to its leaf or to where that would be. */
    public Map<UUID, CallProof> proofs(Collection<UUID> calls) {
        Map<UUID, Search> searches = new LinkedHashMap<>();
        calls.forEach(call -> searches.put(call, new Search(keyOf(call))));
        walk(leaves(), 0, List.copyOf(searches.values()));
        Map<UUID, CallProof> proofs = new LinkedHashMap<>();
        searches.forEach((call, search) -> proofs.put(call, new CallProof(List.copyOf(search.path), search.other)));
        return proofs;
    }

    int calls() {
        return digests.size();
    }

    static Hash keyOf(UUID call) {
        return Hash.over(ByteBuffer.allocate(2 * Long.BYTES)
                .putLong(call.getMostSignificantBits())
                .putLong(call.getLeastSignificantBits())
                .array());
    }

    static boolean liesRight(Hash key, int depth) {
        return (key.bytes()[depth / Byte.SIZE] & (0x80 >> (depth % Byte.SIZE))) != 0;
    }

    static Hash node(Hash left, Hash right) {
        return Hash.over(new byte[] {1}, left.bytes(), right.bytes());
    }

    private List<Leaf> leaves() {
        List<Leaf> leaves = new ArrayList<>(digests.size());
        digests.forEach((call, digest) -> leaves.add(new Leaf(keyOf(call), Hash.of(digest))));
        leaves.sort((a, b) -> Arrays.compareUnsigned(a.key().bytes(), b.key().bytes()));
        return leaves;
    }

    /** An empty subtree is zero, and one with a single leaf is that leaf. */
    private static Hash walk(List<Leaf> leaves, int depth, List<Search> searches) {
        if (leaves.isEmpty()) {
            return Hash.ZERO;
        }
        if (leaves.size() == 1) {
            Leaf only = leaves.get(0);
            searches.forEach(search -> search.other = only.key().equals(search.key) ? null : only);
            return only.hash();
        }
        int split = 0;
        while (split < leaves.size() && !liesRight(leaves.get(split).key(), depth)) {
            split++;
        }
        List<Search> onLeft = new ArrayList<>();
        List<Search> onRight = new ArrayList<>();
        searches.forEach(search -> (liesRight(search.key, depth) ? onRight : onLeft).add(search));
        Hash left = walk(leaves.subList(0, split), depth + 1, onLeft);
        Hash right = walk(leaves.subList(split, leaves.size()), depth + 1, onRight);
        onLeft.forEach(search -> search.path.addFirst(right));
        onRight.forEach(search -> search.path.addFirst(left));
        return node(left, right);
    }
}
