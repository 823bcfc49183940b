package org.eatf.persistence.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.TrustedKeys;
import org.jspecify.annotations.Nullable;

/** The checkpoints of one chain, in the order of their records and in constant memory. */
public final class Checkpoints implements Closeable {

    /** The next checkpoint of a file, and the rest of it if that is a log. */
    private record Next(
            Checkpoint checkpoint, Path file, @Nullable BufferedReader rest, long bytesLeft) {}

    private final String chain;
    private final TrustedKeys keys;
    private final List<BufferedReader> readers = new ArrayList<>();
    private final PriorityQueue<Next> queue = new PriorityQueue<>(
            Comparator.comparingLong(next -> next.checkpoint().seq()));

    Checkpoints(String chain, TrustedKeys keys) {
        this.chain = chain;
        this.keys = keys;
    }

    void addHead(Path file, String text) throws IOException, Breach {
        for (String line : text.strip().split("\n", -1)) {
            Checkpoint checkpoint =
                    parse(file, line).orElseThrow(() -> new Breach(file + " does not hold a checkpoint"));
            queue.add(new Next(checkpoint, file, null, 0));
        }
    }

    /** One that the trail itself holds, at the border of a loss. */
    void addBorder(Checkpoint checkpoint) {
        queue.add(new Next(checkpoint, Path.of("trail.event"), null, 0));
    }

    void addFromDatabase(Checkpoint end) {
        queue.add(new Next(end, Path.of("trail.chain_end"), null, 0));
    }

    void addLog(Path file, long length) throws IOException {
        BufferedReader reader = Files.newBufferedReader(file, ISO_8859_1);
        readers.add(reader);
        readOn(file, reader, length);
    }

    /** The next one, with its signature checked, if it is for a record up to {@code seq}. */
    public @Nullable Checkpoint nextThrough(long seq) throws IOException, Breach {
        for (Next next = take(seq); next != null; next = take(seq)) {
            Checkpoint checkpoint = next.checkpoint();
            if (checkpoint.chain().equals(chain) && checkpoint.isSignedBy(keys)) {
                return checkpoint;
            }
            // What a key signed after its retirement covers nothing, and does no harm once a valid key has signed on.
            if (!checkpoint.isSignedTooLate(keys)) {
                throw new Breach("the checkpoint for record " + checkpoint.seq() + " of chain " + chain + " in "
                        + next.file() + " is not signed by a given public key");
            }
        }
        return null;
    }

    /** Passes over those up to {@code seq} unchecked, and gives the last that says the chain was stored. */
    public @Nullable Checkpoint skipThrough(long seq) throws IOException {
        Checkpoint last = null;
        for (Next next = take(seq); next != null; next = take(seq)) {
            last = next.checkpoint().claim() == Checkpoint.Claim.STORED ? next.checkpoint() : last;
        }
        return last;
    }

    @Override
    public void close() throws IOException {
        for (BufferedReader reader : readers) {
            reader.close();
        }
    }

    private @Nullable Next take(long seq) throws IOException {
        Next next = queue.peek();
        if (next == null || next.checkpoint().seq() > seq) {
            return null;
        }
        queue.remove();
        if (next.rest() != null) {
            readOn(next.file(), next.rest(), next.bytesLeft());
        }
        return next;
    }

    private static Optional<Checkpoint> parse(Path file, String line) throws IOException {
        if (Checkpoint.isOfLaterFormat(line)) {
            throw new IOException(file + " was written by a later release");
        }
        return Checkpoint.parse(line);
    }

    /** Passes over a line that a crash has torn. */
    private void readOn(Path file, BufferedReader reader, long bytesLeft) throws IOException {
        long left = bytesLeft;
        for (String line = reader.readLine(); line != null && line.length() <= left; line = reader.readLine()) {
            left -= line.length() + 1;
            Optional<Checkpoint> checkpoint = parse(file, line);
            if (checkpoint.isPresent()) {
                queue.add(new Next(checkpoint.get(), file, reader, left));
                return;
            }
        }
    }
}
