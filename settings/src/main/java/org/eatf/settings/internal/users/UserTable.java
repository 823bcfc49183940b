package org.eatf.settings.internal.users;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.eatf.settings.PrivateFiles;
import org.eatf.settings.Settings;
import org.eatf.settings.internal.Revision;
import org.eatf.settings.internal.SharedTable;
import org.jspecify.annotations.Nullable;

/** The users by name. Any thread may call, and other processes may change the files at any time. */
public final class UserTable implements SharedTable {
    /** A file lock keeps out other processes only. */
    private static final Object EDITING = new Object();

    private record Snapshot(List<Object> fingerprint, Map<String, Revision> users) {}

    private final Path directory;
    private final UserFiles files;
    private volatile Snapshot last = new Snapshot(List.of(), Map.of());

    public UserTable(Settings settings) {
        this(settings.dataDir().resolve("users"));
    }

    public UserTable(Path directory) {
        this.directory = directory;
        files = new UserFiles(directory);
    }

    public Path directory() {
        return directory;
    }

    /** Reads the files only if they have changed. */
    @Override
    public Map<String, Revision> revisions() throws IOException {
        List<Object> fingerprint = files.fingerprint();
        Snapshot snapshot = last;
        if (!snapshot.fingerprint().equals(fingerprint)) {
            snapshot = new Snapshot(fingerprint, Collections.unmodifiableMap(files.read()));
            last = snapshot;
        }
        return snapshot.users();
    }

    /** Those who have not been removed. */
    public SortedMap<String, Account> accounts() throws IOException {
        SortedMap<String, Account> accounts = new TreeMap<>();
        revisions().forEach((name, revision) -> {
            String account = revision.value();
            if (account != null) {
                accounts.put(name, Account.parse(account));
            }
        });
        return accounts;
    }

    public void put(String name, Account account) throws IOException {
        revise(name, account.text());
    }

    public void remove(String name) throws IOException {
        revise(name, null);
    }

    @Override
    public void merge(Map<String, Revision> theirs) throws IOException {
        Map<String, Revision> ours = revisions();
        Map<String, Revision> later = new HashMap<>();
        String problem = null;
        for (Map.Entry<String, Revision> user : theirs.entrySet()) {
            if (user.getValue().outranks(ours.get(user.getKey()))) {
                try {
                    UserFiles.check(user.getKey(), user.getValue());
                    later.put(user.getKey(), user.getValue());
                } catch (IllegalArgumentException e) {
                    problem = "the user " + user.getKey().replaceAll("\\P{Print}", "?") + ": " + e.getMessage();
                }
            }
        }
        if (!later.isEmpty()) {
            edit(users -> later.forEach((name, revision) ->
                    users.merge(name, revision, (one, other) -> one.outranks(other) ? one : other)));
        }
        if (problem != null) {
            throw new IllegalArgumentException(problem);
        }
    }

    private void revise(String name, @Nullable String account) throws IOException {
        UserFiles.check(name, new Revision(0, account));
        edit(users -> users.put(name, Revision.after(users.get(name), account)));
    }

    private void edit(Consumer<Map<String, Revision>> change) throws IOException {
        Path lock = PrivateFiles.directory(directory).resolve("edit.lock");
        synchronized (EDITING) {
            try (FileChannel editing = FileChannel.open(lock, CREATE, WRITE)) {
                editing.lock();
                files.giveToOwner(directory);
                files.giveToOwner(lock);
                Map<String, Revision> users = files.read();
                change.accept(users);
                files.write(users);
            }
        }
    }
}
