package org.eatf.persistence.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.internal.index.TrailListener;
import org.eatf.persistence.verify.Breach;
import org.jspecify.annotations.Nullable;

/** Checks a bundle with nothing but public keys. It holds no record in memory. */
public final class BundleVerifier {

    /** A bundle that is whole. */
    public record Contents(Selection selection, Instant madeAt, long records) {}

    private @Nullable TrustedKeys keys;
    private final TrailListener listener;
    private final MessageDigest lines = Hash.newDigest();
    private final Continuity<String> chains;
    private final Continuity<CallInChain> calls;
    private @Nullable Part part;
    private long records;
    private long lineNumber;

    private BundleVerifier(@Nullable TrustedKeys keys, TrailListener listener) {
        this.keys = keys;
        this.listener = listener;
        chains = new Continuity<>(listener);
        calls = new Continuity<>(listener);
    }

    public static Contents verify(Path bundle, TrustedKeys keys) throws IOException, Breach {
        return read(bundle, keys, TrailListener.NONE);
    }

    /** Without keys it checks all but the signatures, which finds damage and not forgery. */
    public static Contents read(Path bundle, @Nullable TrustedKeys keys, TrailListener listener)
            throws IOException, Breach {
        BundleVerifier verifier = new BundleVerifier(keys, listener);
        try (BufferedReader in = Files.newBufferedReader(bundle, ISO_8859_1)) {
            return verifier.readLines(in);
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
            throw new Breach("line " + verifier.lineNumber + " is not a line of an evidence bundle: " + e.getMessage());
        }
    }

    /** The given keys, and those that follow from them by the statements in a bundle that is whole. */
    public static TrustedKeys keysOf(Path bundle, TrustedKeys given) throws IOException, Breach {
        try (BufferedReader in = Files.newBufferedReader(bundle, ISO_8859_1)) {
            return withThoseOf(JsonLine.parse(new BundleVerifier(given, TrailListener.NONE).next(in)), given);
        }
    }

    private static TrustedKeys withThoseOf(JsonLine header, TrustedKeys given) {
        String statements = header.text(BundleFormat.KEYS);
        return statements == null ? given : given.with(statements.lines().toList());
    }

    private Contents readLines(BufferedReader in) throws IOException, Breach {
        String text = next(in);
        JsonLine header = JsonLine.parse(text);
        String version = header.required("format");
        if (!version.equals(BundleFormat.VERSION) && !version.equals(BundleFormat.FIRST_VERSION)) {
            throw new Breach(
                    "the bundle has the format " + version + ", and this version reads up to " + BundleFormat.VERSION);
        }
        keys = keys == null ? null : withThoseOf(header, keys);
        if (keys != null && !keys.conflicts().isEmpty()) {
            throw new Breach(keys.conflicts().get(0));
        }
        Part.Context context =
                new Part.Context(Selection.read(header), version.equals(BundleFormat.FIRST_VERSION), keys, listener);
        while (true) {
            lines.update((text + "\n").getBytes(ISO_8859_1));
            text = next(in);
            JsonLine line = JsonLine.parse(text);
            checkBelongs(line, context);
            switch (line.required("line")) {
                case BundleFormat.SECTION -> {
                    closePart();
                    part = new SectionCheck(context, line, lineNumber, chains);
                }
                case BundleFormat.STRETCH -> {
                    closePart();
                    part = new StretchCheck(context, line, calls);
                }
                case BundleFormat.SEAL -> {
                    closePart();
                    checkNoCallIsMissing(context.selection());
                    checkSeal(version, line.required("signature"), text, in);
                    return new Contents(context.selection(), Instant.parse(header.required("made_at")), records);
                }
                default -> take(line);
            }
        }
    }

    /** Or a forger could choose the checks that a bundle gets. */
    private static void checkBelongs(JsonLine line, Part.Context context) {
        boolean first = context.firstVersion();
        boolean ofCalls = !context.selection().calls().isEmpty();
        boolean belongs =
                switch (line.required("line")) {
                    case BundleFormat.SECTION -> first ? line.text("index") == null : !ofCalls;
                    case BundleFormat.STRETCH -> !first && ofCalls;
                    case BundleFormat.CHECKPOINT -> first;
                    case BundleFormat.END -> !first;
                    default -> true;
                };
        if (!belongs) {
            throw new IllegalArgumentException("a bundle with this header has no such line");
        }
    }

    private String next(BufferedReader in) throws IOException, Breach {
        String text = in.readLine();
        if (text == null) {
            throw new Breach("the bundle was cut off after line " + lineNumber + ": it has no seal");
        }
        lineNumber++;
        return text;
    }

    private void take(JsonLine line) throws Breach {
        if (part == null) {
            throw new IllegalArgumentException("it stands outside any section");
        }
        part.take(line, lineNumber);
        if (line.required("line").equals(BundleFormat.RECORD)) {
            records++;
        }
    }

    private void closePart() throws Breach {
        if (part != null) {
            part.close();
        }
    }

    private void checkNoCallIsMissing(Selection selection) throws Breach {
        Set<UUID> missing = new TreeSet<>(selection.calls());
        calls.subjects().forEach(followed -> missing.remove(followed.call()));
        if (selection.calls().size() > 1 && !missing.isEmpty()) {
            throw new Breach("call " + missing.iterator().next() + " is named in the header, but was left out");
        }
    }

    private void checkSeal(String version, String signature, String text, BufferedReader rest)
            throws IOException, Breach {
        Hash digest = Hash.of(lines.digest());
        if (!BundleFormat.seal(digest, signature).toJson().equals(text)
                || rest.lines().anyMatch(line -> !line.isBlank())) {
            throw new Breach("the bundle does not match its seal: a line was changed, added or removed");
        }
        if (keys != null && !keys.accept(BundleFormat.sealed(version, digest), signature)) {
            throw new Breach("the bundle's seal is not signed by a given public key");
        }
    }
}
