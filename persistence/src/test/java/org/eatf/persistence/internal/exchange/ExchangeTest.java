package org.eatf.persistence.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestCluster;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.SigningKey;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExchangeTest {

    @TempDir
    Path folder;

    private AuditFolder from;
    private AuditFolder to;

    @BeforeEach
    void twoNodes() throws IOException {
        from = node("from");
        to = node("to");
    }

    @Test
    void aHeadNeverGoesBack() throws IOException {
        String later = writeHead(from, 9);
        tell();
        writeHead(from, 8);
        tell();

        assertThat(to.copies().resolve("c.head")).hasContent(later);
    }

    @Test
    void aNodesOwnFilesAreNeverWritten() throws IOException {
        String restored = writeHead(to, 1);
        String later = writeHead(from, 2);
        tell();

        assertThat(to.checkpoints().resolve("c.head")).hasContent(restored);
        assertThat(to.copies().resolve("c.head")).hasContent(later);
    }

    @Test
    void aChainThatAStrangerSignedIsNotCopied() throws IOException {
        Files.writeString(from.checkpoints().resolve("c.head"), writeHead(node("stranger"), 1));
        Files.writeString(from.checkpoints().resolve("c.log"), "a line\n");

        assertThat(tell()).containsExactly("node from has a c.head that no key in use has signed");
        assertThat(to.copies()).doesNotExist();
    }

    @Test
    void aGrowingFileOfAnyKindComesInPartsAndIsPassedOn() throws IOException {
        String lines = IntStream.range(0, 20_000).mapToObj(i -> i + "\n").collect(Collectors.joining());
        Path file = Files.writeString(from.checkpoints().resolve("c.other"), lines);
        Files.writeString(from.checkpoints().resolve("c.head.new"), "a draft");
        tell();
        Files.writeString(file, "more\n", StandardOpenOption.APPEND);
        tell();
        AuditFolder third = node("third");
        TestCluster.tell(to, "to", third, "third");

        assertThat(third.copies().toFile().list()).containsExactly("c.other");
        assertThat(third.copies().resolve("c.other")).hasSameBinaryContentAs(file);
    }

    @Test
    void aLogThatWasRewrittenLeavesTheCopyAsItIs() throws IOException {
        Path log = Files.writeString(from.checkpoints().resolve("c.log"), "first\n");
        tell();
        Files.writeString(log, "other\nsecond\n");

        assertThatThrownBy(this::tell).hasMessageContaining("differs from another node's file");
        assertThat(to.copies().resolve("c.log")).hasContent("first");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../signing.key", "peers/c.log", "..", "", "c", "c.head.new", "keys.statements"})
    void aNameThatIsNotOfCheckpointsIsRefused(String name) {
        Exchange exchange = new Exchange(to, "to", Clock.systemUTC(), problem -> {});

        for (TrailMessage message : List.of(
                new TrailMessage.Request(name, 0, 10),
                new TrailMessage.Part(name, 0, 1, new byte[1]),
                new TrailMessage.Inventory("from", List.of(), List.of(), Map.of(name, ""), Map.of()),
                new TrailMessage.Inventory("from", List.of(), List.of(), Map.of(), Map.of(name, 1L)))) {
            assertThatThrownBy(() -> exchange.receive(message)).hasMessageContaining("not one of checkpoints");
        }
    }

    @Test
    void aMessageOfALaterKindIsPassedOver() {
        assertThat(TrailMessage.read(new byte[] {99, 1, 2})).isEmpty();
    }

    private List<String> tell() throws IOException {
        return TestCluster.tell(from, "from", to, "to");
    }

    private AuditFolder node(String name) throws IOException {
        AuditFolder node = new AuditFolder(folder.resolve(name));
        SigningKey.loadOrCreate(node);
        return node;
    }

    private static String writeHead(AuditFolder node, long seq) throws IOException {
        String line = Checkpoint.sign(
                        SigningKey.load(node), Checkpoint.Claim.STORED, "c", new Position(seq, Hash.ZERO), Calls.MARCH)
                .line();
        Files.writeString(node.checkpoints().resolve("c.head"), line + "\n");
        return line;
    }
}
