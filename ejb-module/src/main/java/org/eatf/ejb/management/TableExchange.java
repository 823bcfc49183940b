package org.eatf.ejb.management;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.eatf.ejb.management.NodeMessage.Digest;
import org.eatf.ejb.management.NodeMessage.Table;
import org.eatf.settings.internal.SharedTable;

/** Keeps this node's shared tables equal to the others'. It reads and writes the disk, but for {@link #problem}. */
final class TableExchange {
    /** What fails is tried again every second for as long as it matters. */
    private static final Duration REMEMBERED = Duration.ofSeconds(5);

    private interface Work {
        void on(SharedTable table) throws IOException;
    }

    private record Failure(String text, long nanoTime) {}

    private final Map<String, SharedTable> tables;
    private final LongSupplier nanoTime;
    private final Map<String, Failure> failures = new ConcurrentHashMap<>();

    TableExchange(Map<String, SharedTable> tables, LongSupplier nanoTime) {
        this.tables = tables;
        this.nanoTime = nanoTime;
    }

    void tellDigests(Consumer<NodeMessage> all) {
        tables.keySet().forEach(name -> with(name, table -> all.accept(digest(new Table(name, table.revisions())))));
    }

    void compare(Digest theirs, Consumer<NodeMessage> sender) {
        with(theirs.table(), table -> {
            Table own = new Table(theirs.table(), table.revisions());
            if (!digest(own).equals(theirs)) {
                sender.accept(own);
            }
        });
    }

    void merge(Table theirs) {
        with(theirs.table(), table -> table.merge(theirs.revisions()));
    }

    Optional<String> problem() {
        long now = nanoTime.getAsLong();
        return failures.values().stream()
                .filter(failure -> now - failure.nanoTime() < REMEMBERED.toNanos())
                .map(Failure::text)
                .sorted()
                .reduce((one, other) -> one + ", " + other);
    }

    /** A table of a later release is left to the nodes that have it. */
    private void with(String name, Work work) {
        SharedTable table = tables.get(name);
        try {
            if (table != null) {
                work.on(table);
            }
        } catch (IOException | IllegalArgumentException | IllegalStateException e) {
            String cause = Objects.requireNonNullElse(e.getMessage(), e.toString());
            failures.put(
                    name,
                    new Failure("this node cannot take the cluster's " + name + ": " + cause, nanoTime.getAsLong()));
        }
    }

    private static Digest digest(Table table) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(NodeMessageFormat.write(table));
            return new Digest(table.table(), HexFormat.of().formatHex(hash));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
