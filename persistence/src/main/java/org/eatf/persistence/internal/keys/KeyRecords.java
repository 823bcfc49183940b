package org.eatf.persistence.internal.keys;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import javax.sql.DataSource;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.StorableText;
import org.eatf.persistence.files.ProcessLock;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.persistence.store.Sql;
import org.jspecify.annotations.Nullable;

/** Puts statements on keys into the trail. They go into the chain of holds and purges, which is never purged. */
@SuppressWarnings("try") // A lock is only held.
public record KeyRecords(DataSource owner, AuditFolder folder, String node, Clock clock) {

    private static final String JOINED = "key_joined";
    private static final String ROTATED = "key_rotated";

    /** What the database offers as statements. Anyone may have written them, so only their signatures count. */
    public static List<String> read(Connection connection) throws SQLException {
        return Sql.list(
                connection,
                "SELECT data FROM trail.event WHERE call_id IS NULL AND kind IN (?, ?) AND data IS NOT NULL"
                        + " ORDER BY at, chain, seq",
                row -> new String(row.getBytes(1), ISO_8859_1),
                JOINED,
                ROTATED);
    }

    /** Replaces the node's key, and records that. Without the database it changes nothing. */
    public KeyStatement rotate(String actor) throws IOException, SQLException {
        requireOwnKey();
        NodeKeys keys = new NodeKeys(folder);
        try (ProcessLock administration = lock()) {
            Optional<String> retired = keys.retirement(recorded());
            if (retired.isPresent()) {
                throw new IOException(retired.get() + "; stop the node and delete that file, and it makes a new key");
            }
            Chain chain = Chain.ofAdministration(folder, node);
            try {
                chain.settle(new JdbcTrailStore(owner));
            } catch (StoreException e) {
                throw new IOException("the key was not changed: " + e.getMessage(), e);
            }
            // Held to the end, so that the server stores nothing under the new key before the database knows of it.
            try (KeyLock signing = keys.lock()) {
                KeyStatement rotation = keys.rotate(node, clock.instant());
                try {
                    chain.append(new JdbcTrailStore(owner), List.of(event(rotation, StorableText.of(actor))));
                } catch (StoreException e) {
                    throw new IOException(
                            "the key was changed, and the server will record that once it can: " + e.getMessage(), e);
                }
                return rotation;
            }
        }
    }

    /** Records those of the node's statements that the database lacks, be they new or lost with it. */
    public void recordMissing(Predicate<KeyStatement> which) throws IOException, SQLException, StoreException {
        if (!missing(which).isEmpty()) {
            try (ProcessLock administration = lock()) {
                Chain chain = Chain.ofAdministration(folder, node);
                chain.settle(new JdbcTrailStore(owner));
                List<Event> events = missing(which).stream()
                        .map(statement -> event(statement, null))
                        .toList();
                chain.append(new JdbcTrailStore(owner), events);
            }
        }
    }

    private List<KeyStatement> missing(Predicate<KeyStatement> which) throws IOException, SQLException {
        List<KeyStatement> known = Trust.of(VerifyingKey.readAll(folder.publicKey()))
                .with(StatementFile.read(folder.checkpoints()))
                .statements();
        List<String> recorded = known.isEmpty() ? List.of() : recorded();
        return known.stream()
                .filter(which)
                .filter(statement -> !recorded.contains(statement.line()))
                .toList();
    }

    private List<String> recorded() throws SQLException {
        try (Connection connection = owner.getConnection()) {
            return read(connection);
        }
    }

    private Event event(KeyStatement statement, @Nullable String actor) {
        String kind = statement.isRotation() ? ROTATED : JOINED;
        return new Event(
                clock.instant(),
                null,
                kind,
                statement.describe(),
                actor,
                null,
                statement.line().getBytes(ISO_8859_1));
    }

    private ProcessLock lock() throws IOException {
        return ProcessLock.take(folder.root().resolve("admin.lock"), "a hold or a purge is under way");
    }

    /** The server could not read a key that root had made. */
    private void requireOwnKey() throws IOException {
        Signer.read(folder.privateKey());
        UserPrincipal keyOwner = Files.getOwner(folder.privateKey());
        Path probe = Files.createTempFile(folder.root(), "owner", null);
        try {
            if (!Files.getOwner(probe).equals(keyOwner)) {
                throw new IOException("run this as " + keyOwner.getName() + ", who owns " + folder.privateKey());
            }
        } finally {
            Files.delete(probe);
        }
    }
}
