package org.eatf.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.eatf.settings.FileTrees;
import org.eatf.settings.PrivateFiles;

/**
 * Finds room for WildFly's working files, without which it cannot boot: in the data directory, or while that disk is full
 * in a private folder elsewhere.
 *
 * @param elsewhere the temporary directories to try, in order
 * @param roomBytes the free space that a place should have
 */
record WorkingFiles(Path dataDir, List<Path> elsewhere, long roomBytes) {

    /** Puts the files into an empty folder. */
    interface Filling {
        void fill(Path folder) throws IOException;
    }

    /** Over twice what WildFly unpacks. */
    private static final long ROOM_BYTES = 96 << 20;

    /** The last is in memory, for a host with only one disk. */
    static WorkingFiles of(Path dataDir) {
        return new WorkingFiles(
                dataDir, List.of(Path.of(System.getProperty("java.io.tmpdir")), Path.of("/dev/shm")), ROOM_BYTES);
    }

    Path usualFolder() {
        return dataDir.resolve("wildfly");
    }

    /** Replaces those of the last start, and returns their folder. */
    Path make(Filling filling) throws IOException {
        FileTrees.delete(usualFolder());
        deleteElsewhere();
        List<Path> places = new ArrayList<>(elsewhere);
        places.add(0, PrivateFiles.directory(dataDir));
        // Those with enough room keep their order.
        places.sort(Comparator.comparingLong(
                place -> -Math.min(roomBytes, place.toFile().getUsableSpace())));
        List<String> failures = new ArrayList<>();
        for (Path place : places) {
            try {
                Path folder = place.equals(dataDir)
                        ? PrivateFiles.directory(usualFolder())
                        : Files.createTempDirectory(place, prefix());
                filling.fill(folder);
                return folder;
            } catch (IOException e) {
                failures.add(place + ": " + e.getMessage());
                FileTrees.delete(usualFolder());
                deleteElsewhere();
            }
        }
        throw new IOException("cannot write WildFly's working files to " + String.join("; nor to ", failures));
    }

    /** Deletes what was put elsewhere for this data directory, which no server may be using. */
    void deleteElsewhere() {
        for (Path place : elsewhere) {
            try (DirectoryStream<Path> folders = Files.newDirectoryStream(place, prefix() + "*")) {
                for (Path folder : folders) {
                    // Anyone can make a folder of that name there.
                    if (Files.getOwner(folder, NOFOLLOW_LINKS).equals(Files.getOwner(dataDir))) {
                        FileTrees.delete(folder);
                    }
                }
            } catch (IOException ignored) {
                // A temporary directory that is missing or closed is no reason not to start.
            }
        }
    }

    private String prefix() {
        return "eatf-" + UUID.nameUUIDFromBytes(dataDir.toString().getBytes(UTF_8)) + "-";
    }
}
