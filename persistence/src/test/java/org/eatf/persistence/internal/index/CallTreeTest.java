package org.eatf.persistence.internal.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.eatf.persistence.Calls;
import org.eatf.persistence.chain.Hash;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CallTreeTest {

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 17, 200})
    void aProofShowsWhatTheTreeHasForACallAndNothingElse(int calls) {
        CallTree tree = treeOf(calls);
        Hash root = tree.root();
        List<UUID> asked = IntStream.range(0, calls + 50).mapToObj(Calls::id).toList();

        assertThat(tree.proofs(asked)).hasSize(calls + 50).allSatisfy((call, proof) -> {
            Hash digest = tree.digest(call);
            assertThat(proof.shows(root, call, digest)).isTrue();
            assertThat(proof.shows(root, call, root)).isFalse();
            assertThat(proof.shows(root, call, null)).isEqualTo(digest == null);
            assertThat(CallProof.parse(proof.pathText(), proof.otherText())).isEqualTo(proof);
        });
    }

    @Test
    void noLeafShowsThatACallInTheTreeIsAbsent() {
        CallTree tree = treeOf(17);
        Hash root = tree.root();

        tree.proofs(IntStream.range(0, 17).mapToObj(Calls::id).toList()).forEach((call, proof) -> {
            CallProof asAnothers =
                    new CallProof(proof.path(), new CallTree.Leaf(CallTree.keyOf(call), tree.digest(call)));
            assertThat(asAnothers.shows(root, Calls.id(3), null)).isFalse();
        });
    }

    /** Signed indexes depend on it. The value is from the manual's formula, by another program. */
    @Test
    void theRootNeverChanges() {
        assertThat(treeOf(5).root()).hasToString("5a2b959f0dac9877f4c08f5a164be679bf1a9c3a055b602c1ccef4d6cadbd8da");
    }

    private static CallTree treeOf(int calls) {
        CallTree tree = new CallTree();
        for (int record = 0; record < 2 * calls; record++) {
            tree.add(Calls.id(record % calls), Hash.over(new byte[] {(byte) record}));
        }
        tree.add(null, Hash.ZERO);
        return tree;
    }
}
