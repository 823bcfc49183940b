package org.eatf.persistence.internal.keys;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eatf.persistence.internal.keys.KeyStatement.Retirement;
import org.jspecify.annotations.Nullable;

/**
 * The keys that follow from some given ones. A trusted key vouches for those of other nodes, for its successor, and for its
 * predecessor, whose retirement it has signed too. Once retired, it vouches only for those that its retirement names.
 */
public final class Trust {

    private final List<VerifyingKey> given;
    private final List<KeyStatement> offered;
    private final Set<VerifyingKey> keys = new LinkedHashSet<>();
    private final Map<VerifyingKey, Optional<KeyStatement>> rotations = new HashMap<>();
    private final Set<KeyStatement> accepted = new HashSet<>();
    private final Set<KeyStatement> notable = new HashSet<>();
    private final List<String> conflicts = new ArrayList<>();
    /** Checkpoints come in long runs by one key, and each try costs a millisecond. */
    private volatile @Nullable VerifyingKey lastSigner;

    /** Of two rotations of one key the earlier in the list counts, and both are named as a conflict. */
    private Trust(List<VerifyingKey> given, List<KeyStatement> offered) {
        this.given = given;
        this.offered = offered;
        keys.addAll(given);
        Deque<VerifyingKey> open = new ArrayDeque<>(keys);
        while (!open.isEmpty()) {
            follow(open.removeFirst(), open);
        }
    }

    public static Trust of(List<VerifyingKey> given) {
        return new Trust(List.copyOf(given), List.of());
    }

    /** Lines that are no statements, or that no trusted key has signed, have no effect. */
    public Trust with(Collection<String> lines) {
        Stream<KeyStatement> more = lines.stream().flatMap(line -> KeyStatement.parse(line).stream());
        return new Trust(given, Stream.concat(offered.stream(), more).distinct().toList());
    }

    public boolean includes(VerifyingKey key) {
        return keys.contains(key);
    }

    /** The trusted key that made the signature, retired or not. */
    public Optional<VerifyingKey> signer(String text, String signature) {
        Optional<VerifyingKey> found = Stream.concat(Stream.ofNullable(lastSigner), keys.stream())
                .distinct()
                .filter(key -> key.signed(text, signature))
                .findFirst();
        found.ifPresent(key -> lastSigner = key);
        return found;
    }

    /** The statement that retired a trusted key. */
    public Optional<KeyStatement> retirementOf(VerifyingKey key) {
        return rotations.getOrDefault(key, Optional.empty());
    }

    /** Whether a trusted key is in use, or had signed the chain that far when it was retired. */
    public boolean maySign(VerifyingKey key, String chain, long seq) {
        return retirementOf(key)
                .map(KeyStatement::retirement)
                .map(limits -> seq <= limits.lastRecords().getOrDefault(chain, 0L))
                .orElse(true);
    }

    /** All that count. Someone who starts from another key of the cluster may need any of them. */
    public List<KeyStatement> statements() {
        return offered.stream().filter(accepted::contains).toList();
    }

    /** Each rotation, and for each key that was not given the statement that it joined by. */
    public List<KeyStatement> history() {
        return offered.stream()
                .filter(notable::contains)
                .sorted(Comparator.comparing(KeyStatement::at))
                .toList();
    }

    /** A sentence for each trusted key that has signed more than one rotation. */
    public List<String> conflicts() {
        return List.copyOf(conflicts);
    }

    private void follow(VerifyingKey key, Deque<VerifyingKey> open) {
        Optional<KeyStatement> rotation = rotationOf(key);
        rotation.ifPresent(statement -> accept(statement, statement.subject().key(), open));
        Retirement limits = rotation.map(KeyStatement::retirement).orElse(null);
        for (KeyStatement statement : offered) {
            if (statement.endorser().equals(key)
                    && (limits == null || limits.vouchedFor().contains(statement.endorsed()))
                    && statement.isGenuine()) {
                accept(statement, statement.endorsed(), open);
            }
        }
    }

    private Optional<KeyStatement> rotationOf(VerifyingKey key) {
        List<KeyStatement> genuine = offered.stream()
                .filter(statement ->
                        statement.isRotation() && statement.voucher().key().equals(key) && statement.isGenuine())
                .toList();
        if (genuine.stream().map(KeyStatement::text).distinct().count() > 1) {
            String successors = genuine.stream()
                    .map(rotation -> "by key " + rotation.subject().key().id() + " at " + rotation.at())
                    .distinct()
                    .collect(Collectors.joining(" and "));
            conflicts.add("key " + key.id() + " was replaced more than once, " + successors
                    + ": someone has used it after its retirement, and may have stated any time");
        }
        Optional<KeyStatement> first = genuine.stream().findFirst();
        rotations.put(key, first);
        return first;
    }

    private void accept(KeyStatement statement, VerifyingKey key, Deque<VerifyingKey> open) {
        accepted.add(statement);
        boolean isNew = keys.add(key);
        if (isNew) {
            open.addLast(key);
        }
        if (isNew || statement.isRotation()) {
            notable.add(statement);
        }
    }
}
