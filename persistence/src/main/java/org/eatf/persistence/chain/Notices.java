package org.eatf.persistence.chain;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eatf.persistence.entry.BinaryReader;
import org.eatf.persistence.entry.BinaryWriter;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.FieldReader;
import org.eatf.persistence.files.DurableFiles;

/**
 * What a chain has to say about itself. The events are due after one record of the chain, so they cease to be due in the
 * very step that stores them, and no crash loses or repeats one. For one thread at a time.
 */
final class Notices {

    private static final System.Logger LOG = System.getLogger(Notices.class.getName());
    private static final String FORMAT = "eatf-notices-1";

    private final Path file;
    private final List<Event> events = new ArrayList<>();
    private String dueChain = "";
    private long dueAfter;

    /** The signed lines of every loss so far, the latest first. */
    private String losses = "";

    Notices(Path file) throws IOException {
        this.file = file;
        if (Files.exists(file)) {
            try {
                read(new BinaryReader(Files.readAllBytes(file)));
            } catch (BufferUnderflowException | IllegalArgumentException | NegativeArraySizeException e) {
                LOG.log(System.Logger.Level.WARNING, file + " is damaged, and is passed over");
                events.clear();
            }
        }
    }

    /** The events that the batch after this position must hold. */
    List<Event> after(String chain, Position end) {
        return chain.equals(dueChain) && end.seq() == dueAfter ? List.copyOf(events) : List.of();
    }

    /** Does nothing if the same is due already, as it is when a failure makes the chain find it twice. */
    void add(String chain, Position end, Event event) {
        if (!isDue(chain, end, event.detail())) {
            if (after(chain, end).isEmpty()) {
                events.clear();
            }
            dueChain = chain;
            dueAfter = end.seq();
            events.add(event);
            save();
        }
    }

    /** A gap carries the signed lines of the earlier losses too, since the records that had them may be lost in it. */
    void addGap(String chain, Position end, Event gap, String lines) {
        if (!isDue(chain, end, gap.detail())) {
            losses = lines + losses;
            byte[] data = losses.getBytes(US_ASCII);
            add(chain, end, new Event(gap.at(), null, gap.kind(), gap.detail(), null, gap.since(), data));
        }
    }

    private boolean isDue(String chain, Position end, String detail) {
        return after(chain, end).stream().anyMatch(event -> event.detail().equals(detail));
    }

    private void read(BinaryReader in) throws IOException {
        String format = FieldReader.required("format", in::text);
        if (format.matches("eatf-notices-([2-9]|[1-9]\\d+)")) {
            throw new IOException(file + " has the format " + format + " of a newer EATF");
        }
        losses = FieldReader.required("losses", in::text);
        dueChain = FieldReader.required("chain", in::text);
        dueAfter = in.number();
        for (long left = in.number(); left > 0; left--) {
            if (in.entry() instanceof Event event) {
                events.add(event);
            }
        }
    }

    /** A failure is not passed on: on a full disk it is storing that frees space. */
    private void save() {
        BinaryWriter out = new BinaryWriter();
        out.text("format", FORMAT);
        out.text("losses", losses);
        out.text("chain", dueChain);
        out.number(dueAfter);
        out.number(events.size());
        events.forEach(out::entry);
        try {
            DurableFiles.replace(file, out.toBytes());
        } catch (IOException e) {
            LOG.log(System.Logger.Level.WARNING, "Cannot write " + file + ": " + e);
        }
    }
}
