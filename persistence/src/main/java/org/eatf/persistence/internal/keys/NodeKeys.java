package org.eatf.persistence.internal.keys;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.files.DurableFiles;
import org.eatf.persistence.internal.keys.KeyStatement.Holder;

/** The key files of one node, which its server and its commands use at the same time. */
@SuppressWarnings("try") // A lock is only held.
public record NodeKeys(AuditFolder folder) {

    /** Takes the lock, and first finishes or undoes a rotation that a crash has interrupted. */
    public KeyLock lock() throws IOException {
        KeyLock lock = KeyLock.take(folder);
        try {
            if (Files.exists(successor())) {
                settleRotation();
            }
            return lock;
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** A new public key joins the earlier ones, which older checkpoints still need. */
    public void createIfMissing() throws IOException {
        if (!Files.exists(folder.privateKey())) {
            folder.create();
            try (KeyLock lock = lock()) {
                if (!Files.exists(folder.privateKey())) {
                    Signer.Pair pair = Signer.generate();
                    publish(pair.key());
                    pair.signer().write(folder.privateKey());
                }
            }
        }
    }

    /** Why the node's key is not fit to sign with, as after it was restored from an old backup. */
    public Optional<String> retirement(List<String> moreStatements) throws IOException {
        try (KeyLock lock = lock()) {
            VerifyingKey key = current().key();
            return trustOf(key)
                    .with(moreStatements)
                    .retirementOf(key)
                    .map(rotation ->
                            folder.privateKey() + " holds key " + key.id() + ", which was retired at " + rotation.at());
        }
    }

    /** Whether a line ends in the signature of the node's key, or of one that it has replaced. */
    public boolean hasSigned(String line) throws IOException {
        List<KeyStatement> statements = StatementFile.statements(folder.checkpoints());
        Set<VerifyingKey> own = new HashSet<>(Set.of(current().key()));
        for (boolean grown = true; grown; ) {
            grown = own.addAll(statements.stream()
                    .filter(statement -> statement.isRotation() && own.contains(statement.endorser()))
                    .map(KeyStatement::endorsed)
                    .toList());
        }
        return own.stream().anyMatch(key -> isSignedBy(key, line));
    }

    /** Adds those of another node's statements that are new and genuine. */
    public void keep(List<String> lines) throws IOException {
        try (KeyLock lock = lock()) {
            List<String> known = StatementFile.read(folder.checkpoints());
            for (String line : lines.stream().distinct().toList()) {
                Optional<KeyStatement> statement = known.contains(line) ? Optional.empty() : KeyStatement.parse(line);
                if (statement.isPresent() && statement.get().isGenuine()) {
                    StatementFile.append(folder.checkpoints(), statement.get());
                }
            }
        }
    }

    /** Vouches for the key of an authenticated member, unless it follows from this node's own already. */
    public Optional<KeyStatement> vouchFor(Holder member, String node, Instant at) throws IOException {
        try (KeyLock lock = lock()) {
            Signer.Pair own = current();
            Trust trust = trustOf(own.key());
            if (trust.includes(member.key()) || trust.retirementOf(own.key()).isPresent()) {
                return Optional.empty();
            }
            KeyStatement statement = KeyStatement.joined(
                    member, new Holder(node, own.key()), own.signer(), at.truncatedTo(ChronoUnit.SECONDS));
            StatementFile.append(folder.checkpoints(), statement);
            return Optional.of(statement);
        }
    }

    /** Replaces the key. The rotation has happened once its statement is in the file. */
    KeyStatement rotate(String node, Instant at) throws IOException {
        try (KeyLock lock = lock()) {
            Signer.Pair old = current();
            Signer.Pair next = Signer.generate();
            KeyStatement.Retirement retirement =
                    new KeyStatement.Retirement(lastRecords(old.key()), vouchedFor(old.key()));
            KeyStatement statement =
                    KeyStatement.rotated(node, old, next, retirement, at.truncatedTo(ChronoUnit.SECONDS));
            next.signer().write(successor());
            StatementFile.append(folder.checkpoints(), statement);
            settleRotation();
            return statement;
        }
    }

    private Path successor() {
        return folder.root().resolve("signing.key.next");
    }

    private void settleRotation() throws IOException {
        Signer next = Signer.read(successor());
        Optional<VerifyingKey> stated = StatementFile.statements(folder.checkpoints()).stream()
                .filter(KeyStatement::isRotation)
                .map(statement -> statement.subject().key())
                .filter(next::belongsTo)
                .findAny();
        if (stated.isPresent()) {
            StatementFile.sync(folder.checkpoints());
            publish(stated.get());
            Files.move(successor(), folder.privateKey(), StandardCopyOption.ATOMIC_MOVE);
        } else {
            Files.delete(successor());
        }
        DurableFiles.syncFolder(folder.root());
    }

    private void publish(VerifyingKey key) throws IOException {
        String earlier = Files.exists(folder.publicKey()) ? Files.readString(folder.publicKey(), ISO_8859_1) : "";
        if (!earlier.contains(key.text())) {
            DurableFiles.replace(folder.publicKey(), (earlier + key.pem()).getBytes(ISO_8859_1));
        }
    }

    private Signer.Pair current() throws IOException {
        Signer signer = Signer.read(folder.privateKey());
        VerifyingKey key = VerifyingKey.readAll(folder.publicKey()).stream()
                .filter(signer::belongsTo)
                .findAny()
                .orElseThrow(
                        () -> new IOException(folder.publicKey() + " lacks the public key of " + folder.privateKey()));
        return new Signer.Pair(signer, key);
    }

    private Trust trustOf(VerifyingKey key) throws IOException {
        return Trust.of(List.of(key)).with(StatementFile.read(folder.checkpoints()));
    }

    /** A head is written under the lock, before its batch is stored, so the heads have the last that the key signed. */
    private Map<String, Long> lastRecords(VerifyingKey key) throws IOException {
        Map<String, Long> last = new TreeMap<>();
        for (Path checkpoints : List.of(folder.checkpoints(), folder.copies())) {
            if (Files.isDirectory(checkpoints)) {
                try (DirectoryStream<Path> heads = Files.newDirectoryStream(checkpoints, "*.head")) {
                    for (Path head : heads) {
                        Files.readAllLines(head, ISO_8859_1).stream()
                                .filter(line -> isSignedBy(key, line))
                                .flatMap(line -> Checkpoint.parse(line).stream())
                                .forEach(signed -> last.merge(signed.chain(), signed.seq(), Math::max));
                    }
                }
            }
        }
        return last;
    }

    private static boolean isSignedBy(VerifyingKey key, String line) {
        int space = line.lastIndexOf(' ');
        return space > 0 && key.signed(line.substring(0, space), line.substring(space + 1));
    }

    /** Not from the database, where whoever has stolen the key may have put statements of his own. */
    private List<VerifyingKey> vouchedFor(VerifyingKey key) throws IOException {
        return StatementFile.statements(folder.checkpoints()).stream()
                .filter(statement -> statement.endorser().equals(key))
                .map(KeyStatement::endorsed)
                .distinct()
                .toList();
    }
}
