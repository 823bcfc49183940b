package org.eatf.persistence.calls;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eatf.persistence.calls.StateFileReader.Finding;
import org.eatf.persistence.calls.StateFileReader.Place;
import org.eatf.persistence.files.DurableFiles;
import org.eatf.persistence.internal.DamagedFiles;
import org.eatf.persistence.internal.DataDisk;

/**
 * The files of a {@link CallStore}. {@code N.log} holds changes, and {@code N.base} all that was live at the end of
 * {@code N.log}. Each is the eight bytes {@code EATFCAL1} and {@link Frames}. One thread at a time may read or compact.
 */
final class StateFiles {

    static final byte[] MAGIC = "EATFCAL1".getBytes(StandardCharsets.US_ASCII);

    private static final Pattern NAME = Pattern.compile("\\d{12}\\.(log|base)");

    private interface Visitor {
        /** The frame is valid only until this returns. */
        void visit(ByteBuffer frame) throws IOException;
    }

    private final Path folder;
    private final DataDisk disk;

    /** Of the damaged files, which are read again until they have been compacted. */
    private final Map<Path, Set<Finding>> reported = new HashMap<>();

    StateFiles(Path folder, DataDisk disk) {
        this.folder = folder;
        this.disk = disk;
    }

    long lastNumber() throws IOException {
        return all().stream().mapToLong(StateFiles::number).max().orElse(0);
    }

    RandomAccessFile createLog(long number) throws IOException {
        Path path = path(number, "log");
        RandomAccessFile log = disk.create(path);
        try {
            DurableFiles.restrict(path, "rw-------");
            log.write(MAGIC);
            return log;
        } catch (IOException e) {
            log.close();
            Files.deleteIfExists(path);
            throw e;
        }
    }

    /** Gives the latest state of each call that was live at the end of that log. */
    void readLive(long upTo, BiConsumer<UUID, byte[]> reader) throws IOException {
        visitLive(upTo, frame -> reader.accept(Frames.callId(frame), Frames.state(frame)));
    }

    /** Replaces that log and all before it with one base, and returns its size. */
    long compact(long upTo) throws IOException {
        Path draft = folder.resolve("base.new");
        try (FileOutputStream file = new FileOutputStream(draft.toFile())) {
            DurableFiles.restrict(draft, "rw-------");
            OutputStream out = new BufferedOutputStream(file, 1 << 16);
            out.write(MAGIC);
            visitLive(upTo, frame -> out.write(frame.array(), frame.arrayOffset(), frame.limit()));
            out.flush();
            file.getFD().sync();
        } catch (IOException e) {
            Files.deleteIfExists(draft);
            throw e;
        }
        keepDamaged();
        Path base = Files.move(draft, path(upTo, "base"), StandardCopyOption.ATOMIC_MOVE);
        DurableFiles.syncFolder(folder);
        for (Path file : all()) {
            if (number(file) <= upTo && !file.equals(base)) {
                Files.delete(file);
            }
        }
        reported.clear();
        return Files.size(base);
    }

    private void keepDamaged() throws IOException {
        for (Path file : all()) {
            if (reported.containsKey(file)) {
                DamagedFiles.keep(file);
            }
        }
    }

    /** Two passes, so that only the positions are held in memory. */
    private void visitLive(long upTo, Visitor visitor) throws IOException {
        List<Path> files = all().stream().filter(file -> number(file) <= upTo).toList();
        long base = files.stream()
                .filter(StateFiles::isBase)
                .mapToLong(StateFiles::number)
                .max()
                .orElse(0);
        List<Path> current = files.stream()
                .filter(file -> number(file) > base || (number(file) == base && isBase(file)))
                .toList();
        Map<UUID, Place> live = new HashMap<>();
        for (Path file : current) {
            try (StateFileReader reader = new StateFileReader(file)) {
                report(file, reader.replay(live));
            }
        }
        Map<Path, List<Place>> byFile = live.values().stream()
                .sorted(Comparator.comparingLong(Place::position))
                .collect(Collectors.groupingBy(Place::file, TreeMap::new, Collectors.toList()));
        for (Map.Entry<Path, List<Place>> places : byFile.entrySet()) {
            try (StateFileReader reader = new StateFileReader(places.getKey())) {
                for (Place place : places.getValue()) {
                    visitor.visit(reader.frameAt(place.position()));
                }
            }
        }
    }

    private void report(Path file, List<Finding> findings) {
        for (Finding finding : findings) {
            if (reported.computeIfAbsent(file, first -> new HashSet<>()).add(finding)) {
                disk.foundDamage(finding.callId(), "In " + file + ", " + finding.what() + ". It is kept as *.damaged");
            }
        }
    }

    private List<Path> all() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(
                            file -> NAME.matcher(file.getFileName().toString()).matches())
                    .sorted()
                    .toList();
        }
    }

    private Path path(long number, String kind) {
        return folder.resolve(String.format(Locale.ROOT, "%012d.%s", number, kind));
    }

    private static long number(Path file) {
        return Long.parseLong(file.getFileName().toString(), 0, 12, 10);
    }

    private static boolean isBase(Path file) {
        return file.toString().endsWith(".base");
    }
}
