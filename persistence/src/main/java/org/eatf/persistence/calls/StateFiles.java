package org.eatf.persistence.calls;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eatf.persistence.files.DurableFiles;

/**
 * The files of a {@link CallStore}. {@code N.log} holds changes, and {@code N.base} all that was live at the end of
 * {@code N.log}. Each is the eight bytes {@code EATFCAL1} and {@link Frames}.
 */
record StateFiles(Path folder) {

    private static final byte[] MAGIC = "EATFCAL1".getBytes(StandardCharsets.US_ASCII);
    private static final Pattern NAME = Pattern.compile("\\d{12}\\.(log|base)");

    private interface Visitor {
        /** The frame is valid only until this returns. */
        void visit(long position, Frames frame) throws IOException;
    }

    long lastNumber() throws IOException {
        return all().stream().mapToLong(StateFiles::number).max().orElse(0);
    }

    FileOutputStream createLog(long number) throws IOException {
        return create(path(number, "log"));
    }

    /** Gives the latest state of each call that was live at the end of that log. */
    void readLive(long upTo, BiConsumer<UUID, byte[]> reader) throws IOException {
        visitLive(upTo, (position, frame) -> reader.accept(frame.callId(), frame.state()));
    }

    /** Replaces that log and all before it with one base, and returns its size. */
    long compact(long upTo) throws IOException {
        Path draft = folder.resolve("base.new");
        try (FileOutputStream file = create(draft)) {
            OutputStream out = new BufferedOutputStream(file, 1 << 16);
            visitLive(upTo, (position, frame) -> frame.copyTo(out));
            out.flush();
            file.getFD().sync();
        } catch (IOException e) {
            Files.deleteIfExists(draft);
            throw e;
        }
        Path base = Files.move(draft, path(upTo, "base"), StandardCopyOption.ATOMIC_MOVE);
        DurableFiles.syncFolder(folder);
        for (Path file : all()) {
            if (number(file) <= upTo && !file.equals(base)) {
                Files.delete(file);
            }
        }
        return Files.size(base);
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
        Map<UUID, Long> latest = new HashMap<>();
        visit(
                current,
                (position, frame) ->
                        latest.compute(frame.callId(), (same, earlier) -> frame.endsCall() ? null : position));
        visit(current, (position, frame) -> {
            if (latest.getOrDefault(frame.callId(), -1L) == position) {
                visitor.visit(position, frame);
            }
        });
    }

    private static void visit(List<Path> files, Visitor visitor) throws IOException {
        long position = 0;
        for (Path file : files) {
            try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
                byte[] magic = in.readNBytes(MAGIC.length);
                boolean whole = Arrays.equals(magic, MAGIC);
                if (!whole && new String(magic, StandardCharsets.US_ASCII).matches("EATFCAL[2-9]")) {
                    throw new IOException(file + " was written by a later release");
                }
                Frames frames = new Frames(in);
                while (whole && frames.next()) {
                    visitor.visit(position++, frames);
                }
            }
        }
    }

    private static FileOutputStream create(Path file) throws IOException {
        FileOutputStream out = new FileOutputStream(file.toFile());
        try {
            DurableFiles.restrict(file, "rw-------");
            out.write(MAGIC);
            return out;
        } catch (IOException e) {
            out.close();
            Files.deleteIfExists(file);
            throw e;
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
