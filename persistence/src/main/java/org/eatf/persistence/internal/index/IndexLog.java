package org.eatf.persistence.internal.index;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A chain's file of indexes or of time stamps. It only grows, by whole lines in the order of their records. */
public record IndexLog(Path file) {

    static final String INDEXES = ".index";
    static final String STAMPS = ".stamps";

    /** Follows the chain's name in that of a file which is not its writer's. */
    static final Pattern SURVIVOR = Pattern.compile("\\.by-\\p{XDigit}{16}$");

    private static final Pattern LATER_FORMAT = Pattern.compile("eatf-(index|stamp)-([2-9]|[1-9]\\d+) ");
    private static final long FIRST_LOOK = 8192;

    /** The lines of a part of the file, without those that a crash has torn. */
    final class Lines implements Closeable {
        private final BufferedReader reader;
        private long left;

        private Lines(BufferedReader reader, long bytes) {
            this.reader = reader;
            this.left = bytes;
        }

        @Nullable
        StampedIndex next() throws IOException {
            for (String line = reader.readLine(); line != null && line.length() <= left; line = reader.readLine()) {
                left -= line.length() + 1;
                if (LATER_FORMAT.matcher(line).lookingAt()) {
                    throw new IOException(file + " was written by a later release");
                }
                Optional<StampedIndex> parsed = StampedIndex.parse(line);
                if (parsed.isPresent()) {
                    return parsed.get();
                }
            }
            return null;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }

    public static IndexLog ofIndexes(Path folder, String chain) {
        return new IndexLog(folder.resolve(chain + INDEXES));
    }

    public static IndexLog ofStamps(Path folder, String chain) {
        return new IndexLog(folder.resolve(chain + STAMPS));
    }

    /** The time stamps that one writer, of all that there may be, has got for a chain that is not its own. */
    public static IndexLog ofSurvivor(Path folder, String chain, long writer) {
        return new IndexLog(folder.resolve(chain + ".by-" + HexFormat.of().toHexDigits(writer) + STAMPS));
    }

    public void append(StampedIndex stamped) throws IOException {
        try (RandomAccessFile log = new RandomAccessFile(file.toFile(), "rwd")) {
            log.seek(Math.max(0, log.length() - 1));
            boolean torn = log.length() > 0 && log.read() != '\n';
            log.write(((torn ? "\n" : "") + stamped.line() + "\n").getBytes(US_ASCII));
        }
    }

    public Optional<StampedIndex> last() throws IOException {
        return latest(-1, 1).stream().findFirst();
    }

    /** The last lines, oldest first, that end after record {@code seq}. It reads no more of the file than it must. */
    public List<StampedIndex> latest(long seq, int most) throws IOException {
        long length = Files.exists(file) ? Files.size(file) : 0;
        List<StampedIndex> found = new ArrayList<>();
        boolean enough = length == 0;
        for (long bytes = FIRST_LOOK; !enough; bytes *= 2) {
            found.clear();
            enough = bytes >= length;
            try (Lines lines = read(Math.max(0, length - bytes), length)) {
                for (StampedIndex next = lines.next(); next != null; next = lines.next()) {
                    if (next.throughSeq() > seq) {
                        found.add(next);
                    } else {
                        enough = true;
                    }
                }
            }
            enough |= found.size() > most;
        }
        return found.subList(Math.max(0, found.size() - most), found.size());
    }

    Lines read(long from, long until) throws IOException {
        FileInputStream in = new FileInputStream(file.toFile());
        try {
            in.skipNBytes(from);
        } catch (IOException e) {
            in.close();
            throw e;
        }
        return new Lines(new BufferedReader(new InputStreamReader(in, ISO_8859_1)), until - from);
    }
}
