package org.eatf.persistence.internal.access;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.nio.file.attribute.UserPrincipal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.entry.BinaryReader;
import org.eatf.persistence.entry.BinaryWriter;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.files.DurableFiles;
import org.eatf.persistence.journal.Journal;
import org.eatf.persistence.shipping.Note;

/**
 * The files of the commands' look-ups. Each command leaves its record in a file of its own, which takes no lock. Whoever
 * holds the lock moves those into a journal.
 */
final class LookUpFolder {

    /** The format's version is in the names, so that a later one's files are left alone. */
    private static final String WAITING = ".asked-1";

    private static final String COUNTS = "counts-1";

    private final AuditFolder audit;
    private final Path root;

    LookUpFolder(AuditFolder audit) {
        this.audit = audit;
        this.root = audit.root().resolve("lookups");
    }

    Path root() {
        return root;
    }

    /** Returns false if the data directory is another account's, as when root runs a report, and gives the file to that. */
    boolean add(Event event) throws IOException {
        UserPrincipal owner = Files.getOwner(audit.root());
        Files.createDirectories(root);
        give(root, owner);
        String name = String.format(Locale.ROOT, "%015d-%s", event.at().toEpochMilli(), UUID.randomUUID());
        Path file = root.resolve(name + WAITING);
        DurableFiles.replace(file, BinaryWriter.encode(event));
        boolean given = give(file, owner);
        DurableFiles.syncFolder(root);
        return !given;
    }

    /** Oldest first. */
    List<Path> waiting() throws IOException {
        try (Stream<Path> files = Files.list(root)) {
            return files.filter(file -> file.toString().endsWith(WAITING) && Files.isReadable(file))
                    .sorted()
                    .toList();
        }
    }

    /** Journals the waiting records, within their bounds. A crash in the middle repeats them, and loses none. */
    void journalWaiting(long usedFrame, Instant now) throws IOException {
        List<Path> files = waiting();
        AccessBounds bounds = bounds();
        byte[] before = bounds.toBytes();
        List<Event> events = new ArrayList<>(bounds.close(now, now, false));
        for (Path file : files) {
            try {
                Event event = (Event) new BinaryReader(Files.readAllBytes(file)).entry();
                if (bounds.admits(event, AccessBounds.REPEATS, now)) {
                    events.add(event);
                }
            } catch (RuntimeException damaged) {
                byte[] bytes = Files.readAllBytes(file);
                events.add(new Event(now, null, "file_damaged", file + " cannot be read", null, null, bytes));
            }
        }
        if (!events.isEmpty()) {
            try (Journal journal = journal(usedFrame)) {
                journal.appendAll(events.stream()
                        .map(event -> new Note.Ready(event).encode())
                        .toList());
            }
        }
        if (!Arrays.equals(before, bounds.toBytes())) {
            DurableFiles.replace(root.resolve(COUNTS), bounds.toBytes());
        }
        for (Path file : files) {
            Files.delete(file);
        }
    }

    Journal journal(long usedFrame) throws IOException {
        return new Journal(root, usedFrame, Journal.Disk.REAL);
    }

    /** Returns whether it had to. */
    private static boolean give(Path file, UserPrincipal owner) throws IOException {
        FileOwnerAttributeView view = Files.getFileAttributeView(file, FileOwnerAttributeView.class, NOFOLLOW_LINKS);
        try {
            boolean anothers = !view.getOwner().equals(owner);
            if (anothers) {
                view.setOwner(owner);
            }
            return anothers;
        } catch (NoSuchFileException takenByTheLocksHolder) {
            return false;
        }
    }

    private AccessBounds bounds() throws IOException {
        try {
            return AccessBounds.of(Files.readAllBytes(root.resolve(COUNTS)));
        } catch (NoSuchFileException | RuntimeException noneOrDamaged) {
            return new AccessBounds();
        }
    }
}
