package org.eatf.persistence;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.internal.exchange.Exchange;
import org.eatf.persistence.internal.exchange.TrailMessage;
import org.eatf.persistence.internal.keys.KeyRecords;
import org.eatf.persistence.verify.Anchors;
import org.eatf.persistence.verify.Snapshot;
import org.eatf.persistence.verify.Verdict;
import org.eatf.persistence.verify.Verifier;

/** What the nodes of a cluster do for each other, a step at a time. */
public final class TestCluster {

    private TestCluster() {}

    /** Each hears from each other, and records whom it has vouched for. */
    public static void meet(TestTrail... nodes) throws Exception {
        for (int round = 0; round < 2; round++) {
            for (TestTrail from : nodes) {
                for (TestTrail to : nodes) {
                    if (from != to
                            && !tell(from.folder, from.node, to.folder, to.node).isEmpty()) {
                        throw new AssertionError(to.node + " refuses what " + from.node + " has");
                    }
                }
            }
        }
        for (TestTrail node : nodes) {
            keyRecords(node)
                    .recordMissing(statement -> statement.voucher().node().equals(node.node));
        }
    }

    /** One inventory and all that follows from it, through the bytes of the wire. Returns the problems. */
    public static List<String> tell(AuditFolder from, String sender, AuditFolder to, String receiver)
            throws IOException {
        List<String> problems = new ArrayList<>();
        Exchange telling = new Exchange(from, sender, Clock.systemUTC(), problems::add);
        deliver(telling.inventory(), telling, new Exchange(to, receiver, Clock.systemUTC(), problems::add));
        return problems;
    }

    public static KeyRecords keyRecords(TestTrail node) {
        return new KeyRecords(node.database.as("owner"), node.folder, node.node, Clock.systemUTC());
    }

    /** As an auditor does who has one public key, and the empty folder. */
    public static Snapshot audit(TestDatabase database, Path publicKey, Path empty) throws Exception {
        return new Snapshot(database.as("verifier"), new Anchors(List.of(publicKey), List.of(empty)));
    }

    public static Verdict verify(Snapshot snapshot) throws Exception {
        return Verifier.verify(snapshot, false, () -> {});
    }

    private static void deliver(TrailMessage message, Exchange from, Exchange to) throws IOException {
        for (TrailMessage reply :
                to.receive(TrailMessage.read(message.toBytes()).orElseThrow())) {
            deliver(reply, to, from);
        }
    }
}
