package org.eatf.persistence.internal.keys;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line of text in which a key vouches for another: for that of a node that has joined, or for its own successor.
 *
 * @param retirement what the voucher has signed in its time; null unless it is replaced by the subject
 * @param signatures the voucher's, and for a rotation then the subject's
 */
public record KeyStatement(
        Holder subject,
        Holder voucher,
        Instant at,
        @Nullable Retirement retirement,
        List<String> signatures) {

    private static final String FORMAT = "eatf-key-1";
    private static final Pattern LATER_FORMAT = Pattern.compile("eatf-key-([2-9]|[1-9]\\d+) ");
    private static final String NONE = "-";

    /** A key and its node. */
    public record Holder(String node, VerifyingKey key) {

        public Holder {
            node = node.isEmpty() ? NONE : node.replaceAll("[^\\w.-]", "-");
        }
    }

    /** A signer chooses the time that it states, so a retired key is bounded by records and keys instead. */
    public record Retirement(Map<String, Long> lastRecords, List<VerifyingKey> vouchedFor) {}

    static KeyStatement joined(Holder subject, Holder voucher, Signer signer, Instant at) {
        return new KeyStatement(subject, voucher, at, null, List.of()).signedWith(signer);
    }

    static KeyStatement rotated(String node, Signer.Pair old, Signer.Pair next, Retirement retirement, Instant at) {
        return new KeyStatement(new Holder(node, next.key()), new Holder(node, old.key()), at, retirement, List.of())
                .signedWith(old.signer(), next.signer());
    }

    /** Empty if the line is not a statement, as when a crash has torn it. It does not check the signatures. */
    public static Optional<KeyStatement> parse(String line) {
        List<String> words = List.of(line.split(" ", -1));
        boolean rotated = words.size() == 11;
        if ((words.size() != 8 && !rotated) || !line.endsWith("==")) {
            return Optional.empty();
        }
        try {
            return Optional.of(new KeyStatement(
                            new Holder(words.get(2), VerifyingKey.parse(words.get(3))),
                            new Holder(words.get(4), VerifyingKey.parse(words.get(5))),
                            Instant.parse(words.get(6)),
                            rotated ? retirement(words.get(7), words.get(8)) : null,
                            words.subList(rotated ? 9 : 7, words.size())))
                    .filter(statement -> statement.line().equals(line));
        } catch (IllegalArgumentException | DateTimeException malformed) {
            return Optional.empty();
        }
    }

    static boolean isOfLaterFormat(String line) {
        return LATER_FORMAT.matcher(line).lookingAt();
    }

    public boolean isRotation() {
        return retirement != null;
    }

    /** The key that trust passes from, besides a rotation's way forward: a successor endorses its predecessor. */
    VerifyingKey endorser() {
        return (isRotation() ? subject : voucher).key();
    }

    VerifyingKey endorsed() {
        return (isRotation() ? voucher : subject).key();
    }

    /** Whether the keys that it names have signed it. That does not make them trusted. */
    public boolean isGenuine() {
        String text = text();
        return voucher.key().signed(text, signatures.get(0))
                && (!isRotation() || subject.key().signed(text, signatures.get(1)));
    }

    public String line() {
        return text() + " " + String.join(" ", signatures);
    }

    public String describe() {
        String key = "Key " + subject.key().id() + " of node " + subject.node();
        return isRotation()
                ? key + " replaced key " + voucher.key().id() + " at " + at + ", and both signed that"
                : key + " joined at " + at + ", and node " + voucher.node() + " vouched for it with key "
                        + voucher.key().id();
    }

    private KeyStatement signedWith(Signer... signers) {
        return new KeyStatement(
                subject,
                voucher,
                at,
                retirement,
                Stream.of(signers).map(signer -> signer.sign(text())).toList());
    }

    /** What is signed. */
    String text() {
        String text = String.join(
                " ",
                FORMAT,
                isRotation() ? "rotated" : "joined",
                subject.node(),
                subject.key().text(),
                voucher.node(),
                voucher.key().text(),
                at.toString());
        if (retirement == null) {
            return text;
        }
        Stream<String> ends = new TreeMap<>(retirement.lastRecords())
                .entrySet().stream().map(end -> end.getKey() + ":" + end.getValue());
        return text + " " + word(ends) + " "
                + word(retirement.vouchedFor().stream().map(VerifyingKey::text));
    }

    private static Retirement retirement(String ends, String keys) {
        Map<String, Long> lastRecords = new TreeMap<>();
        for (String end : items(ends)) {
            int colon = Math.max(0, end.lastIndexOf(':'));
            lastRecords.put(end.substring(0, colon), Long.parseLong(end.replaceFirst(".*:", "")));
        }
        return new Retirement(
                lastRecords, items(keys).stream().map(VerifyingKey::parse).toList());
    }

    private static String word(Stream<String> items) {
        String word = items.collect(Collectors.joining(","));
        return word.isEmpty() ? NONE : word;
    }

    private static List<String> items(String word) {
        return word.equals(NONE) ? List.of() : List.of(word.split(",", -1));
    }
}
