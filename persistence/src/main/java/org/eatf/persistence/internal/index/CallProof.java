package org.eatf.persistence.internal.index;

import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eatf.persistence.chain.Hash;
import org.jspecify.annotations.Nullable;

/**
 * Shows what a {@link CallTree} holds for one call, which may be nothing.
 *
 * @param path the siblings, from the root downwards
 * @param other the leaf that lies where the call's would
 */
public record CallProof(List<Hash> path, CallTree.@Nullable Leaf other) {

    /** From {@link #pathText} and {@link #otherText}. Throws {@link IllegalArgumentException} on anything else. */
    public static CallProof parse(String path, @Nullable String other) {
        List<Hash> leaf = other == null ? List.of() : hashes(other);
        if (other != null && leaf.size() != 2) {
            throw new IllegalArgumentException("a leaf is two hashes");
        }
        return new CallProof(hashes(path), other == null ? null : new CallTree.Leaf(leaf.get(0), leaf.get(1)));
    }

    /** A hash of another length could move the border between two that are hashed together. */
    public static Hash hash(String hex) {
        if (hex.length() != 64) {
            throw new IllegalArgumentException("a hash has 64 digits");
        }
        return Hash.parse(hex);
    }

    public String pathText() {
        return text(path);
    }

    public @Nullable String otherText() {
        return other == null ? null : text(List.of(other.key(), other.digest()));
    }

    /** Whether the tree with this root has this digest for the call; null stands for no record. */
    public boolean shows(Hash root, UUID call, @Nullable Hash digest) {
        Hash key = CallTree.keyOf(call);
        if (path.size() > CallTree.KEY_BITS
                || (other != null && (digest != null || other.key().equals(key)))) {
            return false;
        }
        CallTree.Leaf leaf = digest == null ? other : new CallTree.Leaf(key, digest);
        Hash hash = leaf == null ? Hash.ZERO : leaf.hash();
        for (int depth = path.size() - 1; depth >= 0; depth--) {
            Hash sibling = path.get(depth);
            hash = CallTree.liesRight(key, depth) ? CallTree.node(sibling, hash) : CallTree.node(hash, sibling);
        }
        return hash.equals(root);
    }

    static List<Hash> hashes(String text) {
        return text.isEmpty()
                ? List.of()
                : Stream.of(text.split(" ", -1)).map(CallProof::hash).toList();
    }

    static String text(List<Hash> hashes) {
        return hashes.stream().map(Hash::toString).collect(Collectors.joining(" "));
    }
}
