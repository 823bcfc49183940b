package org.eatf.cli.user;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eatf.settings.PrivateFiles;
import org.eatf.settings.Settings;
import org.eatf.settings.internal.users.Account;
import org.eatf.settings.internal.users.PasswordHash;
import org.eatf.settings.internal.users.UserTable;

/** The users. A running server sees a change at the next request, and tells its cluster. */
public final class Logins {
    public static final String OPERATOR = Account.OPERATOR;
    public static final String READ_ONLY = Account.READ_ONLY;

    private final UserTable table;

    public Logins(Settings settings) {
        table = new UserTable(settings);
    }

    public Path directory() {
        return table.directory();
    }

    /** Creates the directory. The server needs no file in it. */
    public void createIfMissing() throws IOException {
        PrivateFiles.directory(directory());
    }

    /** Each user's role, by name. */
    public SortedMap<String, String> list() throws IOException {
        SortedMap<String, String> roles = new TreeMap<>();
        table.accounts().forEach((name, account) -> roles.put(name, account.role()));
        return roles;
    }

    /** Adds a user, or replaces the password and the role. */
    public void put(String name, String password, String role) throws IOException {
        table.put(name, new Account(role, PasswordHash.Salted.of(password)));
    }

    public void remove(String name) throws IOException {
        table.remove(name);
    }
}
