package org.eatf.persistence.internal.exchange;

import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.internal.exchange.TrailMessage.Inventory;
import org.eatf.persistence.internal.exchange.TrailMessage.Part;
import org.eatf.persistence.internal.exchange.TrailMessage.Request;
import org.eatf.persistence.internal.keys.KeyStatement;
import org.eatf.persistence.internal.keys.NodeKeys;
import org.eatf.persistence.internal.keys.StatementFile;
import org.eatf.persistence.internal.keys.VerifyingKey;
import org.jspecify.annotations.Nullable;

/**
 * One node's side of the exchange. Each node keeps telling the others all that it has, so a message may be lost or come
 * twice. It vouches for whoever it hears from, and must be given only messages of authenticated members. For one thread.
 */
public final class Exchange {

    private static final System.Logger LOG = System.getLogger(Exchange.class.getName());
    /** Small, since calls' states share the connection. */
    private static final int PART_BYTES = 32 << 10;
    /** More than a signed line, so that a file which has taken another course is not joined to the copy. */
    private static final int OVERLAP_BYTES = 512;

    private final AuditFolder folder;
    private final String node;
    private final Clock clock;
    private final Consumer<String> problems;
    private final NodeKeys keys;
    private final Copies copies;
    private final Set<String> vouchedFor = new HashSet<>();
    private List<String> statements = List.of();
    private List<String> synced = List.of();
    private @Nullable TrustedKeys trusted;

    /** @param problems is told of each file that could not be read or kept; the others go on */
    public Exchange(AuditFolder folder, String node, Clock clock, Consumer<String> problems) {
        this.folder = folder;
        this.node = node;
        this.clock = clock;
        this.problems = problems;
        this.keys = new NodeKeys(folder);
        this.copies = new Copies(folder);
    }

    public Inventory inventory() throws IOException {
        Map<String, String> heads = new TreeMap<>();
        Map<String, Long> lengths = new TreeMap<>();
        for (String name : copies.names()) {
            try {
                if (name.endsWith(Copies.HEAD)) {
                    heads.put(name, copies.head(name));
                } else {
                    lengths.put(name, copies.length(name));
                }
            } catch (IOException e) {
                problems.accept("cannot read " + name + ": " + e);
            }
        }
        // Last, so that they include whatever key has signed the files.
        List<String> own = VerifyingKey.readAll(folder.publicKey()).stream()
                .map(VerifyingKey::text)
                .toList();
        List<String> stated = StatementFile.read(folder.checkpoints());
        if (!stated.isEmpty() && !stated.equals(synced)) {
            StatementFile.sync(folder.checkpoints());
            synced = stated;
        }
        return new Inventory(node, own, stated, heads, lengths);
    }

    /** Returns the replies to its sender. */
    public List<TrailMessage> receive(TrailMessage message) throws IOException {
        if (message instanceof Inventory inventory) {
            learnKeys(inventory);
            return learnFiles(inventory);
        }
        if (message instanceof Request request) {
            int most = (int) Math.min(PART_BYTES, request.until() - request.from());
            byte[] bytes = copies.read(request.name(), request.from(), most);
            return List.of(new Part(request.name(), request.from(), request.until(), bytes));
        }
        // Of two requests for one part, only the first answer leads to another.
        if (message instanceof Part part && copies.extend(part.name(), part.from(), part.bytes())) {
            return request(part.name(), part.until());
        }
        return List.of();
    }

    private void learnKeys(Inventory inventory) throws IOException {
        if (!new HashSet<>(statements).containsAll(inventory.statements())) {
            keys.keep(inventory.statements());
        }
        // The latest first: the keys that it has replaced follow from it.
        for (int i = inventory.keys().size() - 1; i >= 0; i--) {
            String key = inventory.keys().get(i);
            if (!vouchedFor.contains(key)) {
                keys.vouchFor(new KeyStatement.Holder(inventory.node(), VerifyingKey.parse(key)), node, clock.instant())
                        .ifPresent(statement -> LOG.log(System.Logger.Level.INFO, statement.describe()));
                vouchedFor.add(key);
            }
        }
    }

    private List<TrailMessage> learnFiles(Inventory inventory) throws IOException {
        TrustedKeys signers = trusted();
        Set<String> refused = new HashSet<>();
        for (Map.Entry<String, String> head : inventory.heads().entrySet()) {
            String name = head.getKey();
            if (copies.isFurtherOn(name, head.getValue())) {
                if (isGenuine(name, head.getValue(), signers)) {
                    copies.replace(name, head.getValue());
                } else {
                    refused.add(chainOf(name));
                    problems.accept("node " + inventory.node() + " has a " + name + " that no key in use has signed");
                }
            }
        }
        List<TrailMessage> requests = new ArrayList<>();
        for (Map.Entry<String, Long> file : inventory.lengths().entrySet()) {
            if (!refused.contains(chainOf(file.getKey())) && !file.getKey().endsWith(Copies.HEAD)) {
                requests.addAll(request(file.getKey(), file.getValue()));
            }
        }
        return requests;
    }

    private List<TrailMessage> request(String name, long length) throws IOException {
        return length > copies.length(name)
                ? List.of(new Request(name, Math.max(0, copies.copied(name) - OVERLAP_BYTES), length))
                : List.of();
    }

    private TrustedKeys trusted() throws IOException {
        List<String> now = StatementFile.read(folder.checkpoints());
        if (trusted == null || !now.equals(statements)) {
            trusted = TrustedKeys.read(List.of(folder.publicKey())).with(now);
            statements = now;
        }
        return trusted;
    }

    private static boolean isGenuine(String name, String head, TrustedKeys signers) {
        return head.lines()
                .allMatch(line -> Checkpoint.parse(line)
                        .filter(signed -> name.equals(signed.chain() + Copies.HEAD) && signed.isSignedBy(signers))
                        .isPresent());
    }

    private static String chainOf(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }
}
