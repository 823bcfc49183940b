package org.eatf.cli.user;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.DigestUtils;
import org.eatf.settings.PrivateFiles;
import org.eatf.settings.Settings;

/** The users, in the two files of a WildFly properties realm. A running server sees a change at the next login. */
public final class Logins {
    public static final String OPERATOR = "operator";
    public static final String READ_ONLY = "read-only";

    private static final String REALM = "ManagementRealm";
    private static final String FORMAT = "# Written by eatf user. Format 1.";

    private final Path directory;
    private final Path passwords;
    private final Path roles;

    public Logins(Settings settings) {
        directory = settings.dataDir().resolve("users");
        passwords = directory.resolve("mgmt-users.properties");
        roles = directory.resolve("mgmt-groups.properties");
    }

    public Path directory() {
        return directory;
    }

    /** WildFly does not start without the files, even if they name nobody. */
    public void createIfMissing() throws IOException {
        for (Path file : List.of(passwords, roles)) {
            if (!Files.exists(file)) {
                edit(file, entries -> {});
            }
        }
    }

    /** Each user's role, by name. */
    public SortedMap<String, String> list() throws IOException {
        SortedMap<String, String> users = read(roles);
        users.keySet().retainAll(read(passwords).keySet());
        return users;
    }

    /** Adds a user, or replaces the password and the role. */
    public void put(String name, String password, String role) throws IOException {
        edit(roles, entries -> entries.put(name, role));
        edit(passwords, entries -> entries.put(name, digest(name, password)));
    }

    public void remove(String name) throws IOException {
        edit(passwords, entries -> entries.remove(name));
        edit(roles, entries -> entries.remove(name));
    }

    private void edit(Path file, Consumer<Map<String, String>> change) throws IOException {
        try (FileChannel editing =
                FileChannel.open(PrivateFiles.directory(directory).resolve("edit.lock"), CREATE, WRITE)) {
            editing.lock();
            Map<String, String> entries = read(file);
            change.accept(entries);
            StringBuilder text = new StringBuilder(FORMAT + "\n#$REALM_NAME=" + REALM + "$\n");
            entries.forEach(
                    (name, value) -> text.append(name).append('=').append(value).append('\n'));
            PrivateFiles.write(file, text.toString());
        }
    }

    private static SortedMap<String, String> read(Path file) throws IOException {
        SortedMap<String, String> entries = new TreeMap<>();
        List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of(FORMAT);
        if (!lines.contains(FORMAT)) {
            throw new IOException(file + " is damaged or comes from a later version: expected format 1");
        }
        for (String line : lines) {
            String[] entry = line.split("=", 2);
            if (entry.length == 2 && !line.startsWith("#")) {
                entries.put(entry[0], entry[1]);
            }
        }
        return entries;
    }

    /** The form that remote JMX's DIGEST-MD5 login needs (RFC 2831). */
    private static String digest(String name, String password) {
        return DigestUtils.md5Hex(String.join(":", name, REALM, password));
    }
}
