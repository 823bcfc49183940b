package org.eatf.ejb.management;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eatf.settings.PrivateFiles;
import org.eatf.settings.internal.Revision;
import org.eatf.settings.internal.SharedTable;
import org.jspecify.annotations.Nullable;

/**
 * The changes that were made for the whole cluster. Each is applied once, as a live change of this node, which may
 * afterwards be given a value of its own.
 */
final class SharedSettings implements SharedTable {
    /** Applies a change in a user's name and records it, or throws with the reason. A null value is a reset. */
    interface Changes {
        void apply(String user, String key, @Nullable String value);
    }

    /** For a change that this node learns of later. No login has this name. */
    static final String CLUSTER = "(cluster)";

    private static final String FORMAT = "# The cluster's changes of settings that this node has taken. Format 1.";
    private static final Pattern LINE = Pattern.compile("(\\S+) (\\d{1,18})(?: =(.*))?", Pattern.DOTALL);
    private static final System.Logger LOG = System.getLogger(SharedSettings.class.getName());

    private final Path file;
    private final boolean clustered;
    private final Changes changes;
    private volatile Map<String, Revision> revisions;

    SharedSettings(Path dataDir, boolean clustered, Changes changes) {
        this.clustered = clustered;
        this.changes = changes;
        file = dataDir.resolve("shared-settings");
        revisions = read(file);
    }

    @Override
    public Map<String, Revision> revisions() {
        return revisions;
    }

    @Override
    public void merge(Map<String, Revision> theirs) {
        List<String> refusals = new ArrayList<>();
        for (Map.Entry<String, Revision> entry : theirs.entrySet()) {
            try {
                take(CLUSTER, entry.getKey(), entry.getValue());
            } catch (IllegalArgumentException e) {
                refusals.add(String.valueOf(e.getMessage()));
            }
        }
        if (!refusals.isEmpty()) {
            throw new IllegalArgumentException(String.join("; ", refusals));
        }
    }

    /** A revision that outranks all that this node has seen. */
    Revision next(String key, @Nullable String value) {
        return Revision.after(revisions.get(key), value);
    }

    /** Returns whether this revision is now the one in force, which it is not if a later one came first. */
    synchronized boolean take(String user, String key, Revision revision) {
        if (!clustered) {
            // What is tried on a node alone must not spread when it joins a cluster.
            changes.apply(user, key, revision.value());
            return true;
        }
        if (revision.outranks(revisions.get(key))) {
            // In this order, a crash between the two only has the change applied again.
            changes.apply(user, key, revision.value());
            Map<String, Revision> next = new TreeMap<>(revisions);
            next.put(key, revision);
            revisions = Map.copyOf(next);
            store(next);
        }
        return revision.equals(revisions.get(key));
    }

    /** The change holds without this, and a node that restarts learns its revision from the others. */
    private void store(Map<String, Revision> all) {
        StringBuilder text = new StringBuilder(FORMAT + "\n");
        all.forEach((key, entry) ->
                text.append(key + " " + entry.at()).append(entry.value() == null ? "\n" : " =" + entry.value() + "\n"));
        try {
            PrivateFiles.write(file, text.toString());
        } catch (IOException e) {
            LOG.log(System.Logger.Level.WARNING, "Cannot write " + file + ": " + e.getMessage());
        }
    }

    /** A file that cannot be read stops no node: the values are in live.properties, and the others have the revisions. */
    private static Map<String, Revision> read(Path file) {
        Map<String, Revision> revisions = new TreeMap<>();
        try {
            List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of(FORMAT);
            if (lines.isEmpty() || !lines.get(0).equals(FORMAT)) {
                throw new IOException("it is damaged or comes from a later version: expected format 1");
            }
            for (String line : lines.subList(1, lines.size())) {
                Matcher entry = LINE.matcher(line);
                if (!entry.matches()) {
                    throw new IOException("it is damaged");
                }
                revisions.put(entry.group(1), new Revision(Long.parseLong(entry.group(2)), entry.group(3)));
            }
        } catch (IOException e) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Cannot read " + file + ", so the cluster's changes will be taken anew: " + e.getMessage());
        }
        return Map.copyOf(revisions);
    }
}
