package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eatf.ejb.internal.trail.SharedTrail;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.entry.Event;
import org.jgroups.Message;
import org.jgroups.Receiver;
import org.jgroups.fork.ForkChannel;
import org.junit.jupiter.api.Test;
import org.postgresql.ds.PGSimpleDataSource;

/** Keys and checkpoints over the real channel, while the database is down. */
class TrailChannelTest extends ClusterFixture {

    private final List<Event> events = new CopyOnWriteArrayList<>();
    private final List<String> problems = new CopyOnWriteArrayList<>();

    @Test
    void membersGetEachOthersKeysAndCheckpointsAndRecordWhoLeaves() throws Exception {
        sharing(0);
        TestNode second = sharing(1);
        Checkpoint signed = Checkpoint.sign(
                SigningKey.load(audit(1)), Checkpoint.Claim.STORED, "c", new Position(1, Hash.ZERO), Instant.EPOCH);
        Files.writeString(audit(1).checkpoints().resolve("c.log"), signed.line() + "\n");

        Path copy = audit(0).copies().resolve("c.log");
        await().atMost(TIMEOUT).until(() -> Files.exists(copy) && Files.size(copy) > 0);
        TrustedKeys own = TrustedKeys.read(List.of(audit(0).publicKey()));
        assertThat(copy).hasContent(signed.line());
        assertThat(signed.isSignedBy(own)).isFalse();
        assertThat(signed.isSignedBy(
                        own.with(Files.readAllLines(audit(0).checkpoints().resolve("keys.statements")))))
                .isTrue();

        second.close();
        await().atMost(TIMEOUT)
                .untilAsserted(() -> assertThat(events)
                        .filteredOn(event -> event.kind().equals("member_left"))
                        .extracting(Event::detail)
                        .containsExactly("node node1 has left the cluster"));
        assertThat(problems).isEmpty();
    }

    @Test
    void aMemberIsSentNothingUntilItHasSaidThatItCanReadIt() throws Exception {
        TestNode first = sharing(0);
        List<Message> received = new CopyOnWriteArrayList<>();
        try (Grid old = Grid.join(setupOf(1, SECRET), new KeepingTest.Deaf());
                ForkChannel listening = new ForkChannel(old.channel(), "eatf", "trail")) {
            listening.setReceiver(new Receiver() {
                @Override
                public void receive(Message message) {
                    received.add(message);
                }
            });
            listening.connect("trail");
            String addressee =
                    Membership.idOf(((ClusterNode) first.keeping).channel().getAddress());
            old.send(addressee, new ClusterMessage(ClusterMessage.Kind.REDIALLED, UUID.randomUUID(), new byte[0]));
            await().atMost(TIMEOUT)
                    .until(() ->
                            events.stream().anyMatch(event -> event.detail().contains("2 of 2")));
            // Long enough for two inventories.
            Thread.sleep(1200);
            assertThat(received).isEmpty();

            old.send(addressee, ClusterMessage.of(new ClusterMessage.Hello(ClusterMessage.VERSION, false)));
            await().atMost(TIMEOUT).until(() -> !received.isEmpty());
        }
    }

    private TestNode sharing(int index) throws Exception {
        SigningKey.loadOrCreate(audit(index));
        PGSimpleDataSource down = new PGSimpleDataSource();
        down.setUrl("jdbc:postgresql://127.0.0.1:" + TestNode.freeAddress().getPort() + "/eatf");
        SharedTrail shared = new SharedTrail(
                down, audit(index), "node" + index, events::add, (alarm, detail) -> problems.add(detail));
        opened.push(shared);
        return keep(new TestNode(
                ties -> {
                    Keeping keeping = Keeping.of(audit(index).dataDir(), setupOf(index, SECRET), ties);
                    keeping.share(shared);
                    return keeping;
                },
                TIMEOUT,
                () -> false));
    }

    private AuditFolder audit(int index) {
        return new AuditFolder(folder.resolve("node" + index));
    }
}
