package org.eatf.persistence.internal.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.files.DurableFiles;
import org.eatf.persistence.internal.keys.StatementFile;

/**
 * The files of checkpoints that a node has: its own, which this only reads, and its copies of other nodes'. A head is
 * replaced, and any other file only grows. Where it has both, as after a restore, the one that is further on counts.
 */
record Copies(AuditFolder folder) {

    static final String HEAD = ".head";

    /** No path, and no draft of {@link DurableFiles}. */
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.-]{0,150}\\.(?!new$|lock$|state$)[a-z]{1,16}");

    /** A head that offers a batch comes after one that does not, and before one that has stored it. */
    private static final Comparator<String> PROGRESS = Comparator.comparingLong(Copies::stored)
            .thenComparingLong(
                    head -> lines(head).mapToLong(Checkpoint::seq).max().orElse(-1));

    static boolean isShared(String name) {
        return NAME.matcher(name).matches() && !name.equals(StatementFile.NAME);
    }

    Set<String> names() throws IOException {
        Set<String> names = new TreeSet<>();
        for (Path place : List.of(folder.checkpoints(), folder.copies())) {
            if (Files.isDirectory(place)) {
                try (Stream<Path> files = Files.list(place)) {
                    files.filter(Files::isRegularFile)
                            .map(file -> String.valueOf(file.getFileName()))
                            .filter(Copies::isShared)
                            .forEach(names::add);
                }
            }
        }
        return names;
    }

    /** Empty if there is none. */
    String head(String name) throws IOException {
        String own = text(own(name));
        String copy = text(copy(name));
        return PROGRESS.compare(copy, own) > 0 ? copy : own;
    }

    boolean isFurtherOn(String name, String head) throws IOException {
        return PROGRESS.compare(head, head(name)) > 0;
    }

    void replace(String name, String head) throws IOException {
        create();
        DurableFiles.replace(copy(name), head.getBytes(ISO_8859_1));
    }

    long length(String name) throws IOException {
        return Math.max(size(own(name)), copied(name));
    }

    long copied(String name) throws IOException {
        return size(copy(name));
    }

    /** Fewer bytes where the file ends. */
    byte[] read(String name, long from, int most) throws IOException {
        Path longer = copied(name) > size(own(name)) ? copy(name) : own(name);
        try (RandomAccessFile file = new RandomAccessFile(longer.toFile(), "r")) {
            return read(file, from, most);
        }
    }

    /** Adds what lies beyond the copy's end, and returns whether there was any. The rest must match. */
    boolean extend(String name, long from, byte[] bytes) throws IOException {
        if (from > copied(name)) {
            return false;
        }
        create();
        try (RandomAccessFile file = new RandomAccessFile(copy(name).toFile(), "rwd")) {
            byte[] known = read(file, from, bytes.length);
            if (!Arrays.equals(known, 0, known.length, bytes, 0, known.length)) {
                throw new IOException(
                        copy(name) + " differs from another node's file of that name, and stays as it is");
            }
            file.write(bytes, known.length, bytes.length - known.length);
            return bytes.length > known.length;
        }
    }

    private static byte[] read(RandomAccessFile file, long from, int most) throws IOException {
        byte[] bytes = new byte[(int) Math.max(0, Math.min(most, file.length() - from))];
        file.seek(from);
        file.readFully(bytes);
        return bytes;
    }

    private void create() throws IOException {
        if (!Files.isDirectory(folder.copies())) {
            Files.createDirectories(folder.copies());
            DurableFiles.syncFolder(folder.checkpoints());
        }
    }

    private Path own(String name) throws IOException {
        return folder.checkpoints().resolve(checked(name));
    }

    private Path copy(String name) throws IOException {
        return folder.copies().resolve(checked(name));
    }

    private static String checked(String name) throws IOException {
        if (!isShared(name)) {
            throw new IOException("another node names a file that is not one of checkpoints");
        }
        return name;
    }

    private static long size(Path file) throws IOException {
        return Files.exists(file) ? Files.size(file) : 0;
    }

    private static String text(Path file) throws IOException {
        return Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
    }

    private static long stored(String head) {
        return lines(head)
                .filter(line -> line.claim() == Checkpoint.Claim.STORED)
                .mapToLong(Checkpoint::seq)
                .max()
                .orElse(-1);
    }

    private static Stream<Checkpoint> lines(String head) {
        return head.lines().flatMap(line -> Checkpoint.parse(line).stream());
    }
}
