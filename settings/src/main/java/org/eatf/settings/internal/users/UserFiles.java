package org.eatf.settings.internal.users;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eatf.settings.PrivateFiles;
import org.eatf.settings.internal.Revision;
import org.jspecify.annotations.Nullable;

/**
 * The layout of {@code users/}. Format 2 is one file, with a line {@code name=time role hash} for a user and
 * {@code name=time} for a removed one. Format 1 is the two files of a WildFly properties realm. Its users count as made
 * at time 0, and stay in those files until they are changed.
 */
final class UserFiles {
    private static final String HEADING = "# Written by eatf user. Format ";

    private final Path directory;
    private final Path table;
    private final Path oldPasswords;
    private final Path oldRoles;

    UserFiles(Path directory) {
        this.directory = directory;
        table = directory.resolve("users.properties");
        oldPasswords = directory.resolve("mgmt-users.properties");
        oldRoles = directory.resolve("mgmt-groups.properties");
    }

    /** Differs after any file has been written. */
    List<Object> fingerprint() throws IOException {
        List<Object> parts = new ArrayList<>();
        for (Path file : List.of(table, oldPasswords, oldRoles)) {
            try {
                BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
                parts.add(Arrays.asList(now.fileKey(), now.lastModifiedTime(), now.size()));
            } catch (NoSuchFileException e) {
                parts.add(List.of());
            }
        }
        return parts;
    }

    /** In the reverse order of {@link #write}, so that a user who moves between the formats is always seen. */
    SortedMap<String, Revision> read() throws IOException {
        SortedMap<String, Revision> users = readOld();
        for (Map.Entry<String, String> line : lines(table, 2).entrySet()) {
            try {
                String[] fields = line.getValue().split(" ", 2);
                Revision revision = new Revision(Long.parseLong(fields[0]), fields.length == 2 ? fields[1] : null);
                check(line.getKey(), revision);
                if (revision.outranks(users.get(line.getKey()))) {
                    users.put(line.getKey(), revision);
                }
            } catch (IllegalArgumentException e) {
                throw new IOException(table + " is damaged in the line of " + line.getKey(), e);
            }
        }
        return users;
    }

    /** An old hash that no longer counts is deleted, so that nobody can crack it and no rollback revives it. */
    void write(Map<String, Revision> users) throws IOException {
        SortedMap<String, Revision> old = readOld();
        SortedMap<String, String> lines = new TreeMap<>();
        users.forEach((name, revision) -> {
            if (!old.remove(name, revision)) {
                lines.put(name, revision.at() + (revision.value() == null ? "" : " " + revision.value()));
            }
        });
        writeLines(table, HEADING + "2.\n", lines);
        if (!old.isEmpty()) {
            for (Path file : List.of(oldPasswords, oldRoles)) {
                SortedMap<String, String> rest = lines(file, 1);
                rest.keySet().removeAll(old.keySet());
                writeLines(file, HEADING + "1.\n#$REALM_NAME=" + PasswordHash.Md5.REALM + "$\n", rest);
            }
        }
    }

    /** @throws IllegalArgumentException if this could not be written and read back */
    static void check(String name, Revision revision) {
        if (!Account.NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("that is not the name of a user");
        }
        String account = revision.value();
        if (account != null) {
            Account.parse(account);
        }
    }

    /** What root writes, the server's account must still be able to read. */
    void giveToOwner(Path file) throws IOException {
        UserPrincipal owner =
                Files.getOwner(Objects.requireNonNull(directory.toAbsolutePath().getParent()));
        FileOwnerAttributeView view = Files.getFileAttributeView(file, FileOwnerAttributeView.class, NOFOLLOW_LINKS);
        if (view.getOwner().getName().equals("root") && !view.getOwner().equals(owner)) {
            view.setOwner(owner);
        }
    }

    private SortedMap<String, Revision> readOld() throws IOException {
        Map<String, String> roles = lines(oldRoles, 1);
        SortedMap<String, Revision> users = new TreeMap<>();
        lines(oldPasswords, 1).forEach((name, digest) -> {
            Revision revision = oldUser(name, roles.getOrDefault(name, ""), digest);
            if (revision != null) {
                users.put(name, revision);
            }
        });
        return users;
    }

    /** The release wrote its two files one after the other, so a line may lack its partner. */
    private static @Nullable Revision oldUser(String name, String role, String digest) {
        Revision revision = new Revision(0, new Account(role, new PasswordHash.Md5(digest)).text());
        try {
            check(name, revision);
            return revision;
        } catch (IllegalArgumentException incomplete) {
            return null;
        }
    }

    private static SortedMap<String, String> lines(Path file, int format) throws IOException {
        SortedMap<String, String> entries = new TreeMap<>();
        List<String> lines;
        try {
            lines = Files.readAllLines(file);
        } catch (NoSuchFileException e) {
            return entries;
        }
        if (!lines.contains(HEADING + format + ".")) {
            throw new IOException(file + " is damaged or comes from a later version: expected format " + format);
        }
        for (String line : lines) {
            int equals = line.indexOf('=');
            if (equals > 0 && !line.startsWith("#")) {
                entries.put(line.substring(0, equals), line.substring(equals + 1));
            }
        }
        return entries;
    }

    private void writeLines(Path file, String heading, Map<String, String> entries) throws IOException {
        StringBuilder text = new StringBuilder(heading);
        entries.forEach((name, value) -> text.append(name + "=" + value + "\n"));
        // The server must never find a file that it may not read.
        Path next = file.resolveSibling(file.getFileName() + ".next");
        PrivateFiles.write(next, text.toString());
        giveToOwner(next);
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel names = FileChannel.open(directory)) {
            names.force(true);
        }
    }
}
