package org.eatf.cli.server;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eatf.settings.Settings;

/**
 * Takes other users' rights off the data directory and off a settings file with secrets, which people make by hand.
 * Where it cannot, it warns: that is no reason to refuse emergency calls.
 */
final class Privacy {
    private Privacy() {}

    static void enforce(Settings settings, Consumer<String> say) throws IOException {
        Path dataDir = settings.dataDir();
        if (isOpen(dataDir)) {
            if (isShared(dataDir)) {
                say.accept("eatf: other users can look into " + dataDir + ": give the EATF a directory of its own");
            } else {
                close(dataDir, say);
            }
        }
        Path file = settings.file().orElse(null);
        if (file != null && isOpen(file) && settings.fileHoldsSecret()) {
            close(file, say);
        }
    }

    private static boolean isOpen(Path path) throws IOException {
        return !mode(path).endsWith("------");
    }

    /** Such as /tmp or /srv, which other programs need as they are. The EATF's own folders are never open. */
    private static boolean isShared(Path directory) throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            for (Path entry : entries.toList()) {
                if (Files.isDirectory(entry, NOFOLLOW_LINKS) && isOpen(entry)) {
                    return true;
                }
            }
        }
        int sticky = 0b1_000_000_000;
        return ((Integer) Files.getAttribute(directory, "unix:mode") & sticky) != 0;
    }

    private static void close(Path path, Consumer<String> say) throws IOException {
        String ownerOnly = mode(path).substring(0, 3) + "------";
        try {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(ownerOnly));
            say.accept("Made " + path + " readable by its owner only");
        } catch (IOException e) {
            say.accept("eatf: other users have access to " + path + ": make it this user's, with chmod go-rwx");
        }
    }

    private static String mode(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }
}
