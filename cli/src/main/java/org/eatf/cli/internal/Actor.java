package org.eatf.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.Role;
import org.eatf.persistence.store.Sql;

/**
 * The name under which a command writes into the trail. It comes from the kernel and from the database, and never from
 * a property or a variable, which whoever starts the command can set.
 */
public final class Actor {

    private static final String NO_LOGIN = "4294967295";
    private static final String ALL_IDS_AS_THEY_ARE = "0 0 4294967295";

    private Actor() {}

    /** Such as {@code alice as eatf}, and in an operator's own database {@code alice as eatf, database user carol}. */
    public static String name(Database database, Role role) throws IOException, SQLException {
        String account = account();
        if (database.embedded().isPresent()) {
            // Everyone shares its three roles.
            return account;
        }
        try (Connection connection = database.connect(role)) {
            return account + ", database user "
                    + Sql.texts(connection, "SELECT session_user").get(0);
        }
    }

    /** Such as {@code alice as eatf}. */
    public static String account() throws IOException {
        return account(Path.of("/proc/self"));
    }

    /** The account of the process with this folder in /proc, after the one that logged in if that is another. */
    static String account(Path process) throws IOException {
        String uid = Files.readAllLines(process.resolve("status"), ISO_8859_1).stream()
                .filter(line -> line.startsWith("Uid:"))
                .map(line -> line.split("\\s+", -1)[1])
                .findFirst()
                .orElseThrow(() -> new IOException(process + "/status does not say who runs this command"));
        // It outlasts sudo and su. A kernel without auditing has none.
        String login = read(process.resolve("loginuid"), NO_LOGIN);
        String name = login.equals(NO_LOGIN) || login.equals(uid) ? nameOf(uid) : nameOf(login) + " as " + nameOf(uid);
        // Anyone may make a user namespace, and be root in it.
        String map = read(process.resolve("uid_map"), ALL_IDS_AS_THEY_ARE);
        return map.equals(ALL_IDS_AS_THEY_ARE) ? name : name + " in a user namespace (uid_map " + map + ")";
    }

    private static String read(Path file, String ifMissing) throws IOException {
        return Files.exists(file) ? Files.readString(file, ISO_8859_1).strip().replaceAll("\\s+", " ") : ifMissing;
    }

    /** Asks the system's list of users, which may be LDAP. The JDK can do so only for the account itself. */
    private static String nameOf(String uid) {
        ProcessBuilder getent =
                new ProcessBuilder("/usr/bin/getent", "passwd", uid).redirectError(ProcessBuilder.Redirect.DISCARD);
        getent.environment().clear();
        String entry;
        try (InputStream out = getent.start().getInputStream()) {
            entry = new String(out.readAllBytes(), UTF_8);
        } catch (IOException noGetent) {
            entry = "";
        }
        return entry.contains(":") ? entry.substring(0, entry.indexOf(':')) : "uid " + uid;
    }
}
