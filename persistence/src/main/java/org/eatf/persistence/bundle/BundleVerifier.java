package org.eatf.persistence.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Locale;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Link;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.EntryType;
import org.eatf.persistence.verify.Breach;
import org.jspecify.annotations.Nullable;

/** Checks a bundle with nothing but public keys, in constant memory. */
public final class BundleVerifier {

    /** A bundle that is whole. */
    public record Contents(Selection selection, Instant madeAt, long records) {}

    private final TrustedKeys keys;
    private final MessageDigest lines = Hash.newDigest();
    private @Nullable String chain;
    private long sectionStart;
    private Position position = Position.START;
    private long records;
    private long lineNumber;

    private BundleVerifier(TrustedKeys keys) {
        this.keys = keys;
    }

    public static Contents verify(Path bundle, TrustedKeys keys) throws IOException, Breach {
        BundleVerifier verifier = new BundleVerifier(keys);
        try (BufferedReader in = Files.newBufferedReader(bundle, ISO_8859_1)) {
            return verifier.read(in);
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
            throw new Breach("line " + verifier.lineNumber + " is not a line of an evidence bundle: " + e.getMessage());
        }
    }

    private Contents read(BufferedReader in) throws IOException, Breach {
        String text = next(in);
        JsonLine header = JsonLine.parse(text);
        if (!header.required("format").equals(BundleFormat.VERSION)) {
            throw new Breach("the bundle has the format " + header.required("format") + ", and this version reads "
                    + BundleFormat.VERSION);
        }
        Selection selection = new Selection(header.id("call_id"), header.time("since"), header.time("until"));
        while (true) {
            lines.update((text + "\n").getBytes(ISO_8859_1));
            text = next(in);
            JsonLine line = JsonLine.parse(text);
            switch (line.required("line")) {
                case BundleFormat.SECTION -> begin(line);
                case BundleFormat.RECORD -> record(line);
                case BundleFormat.OTHER -> other(line, selection);
                case BundleFormat.CHECKPOINT -> end(line);
                case BundleFormat.SEAL -> {
                    checkSeal(line.required("signature"), text, in);
                    return new Contents(selection, Instant.parse(header.required("made_at")), records);
                }
                default -> throw new IllegalArgumentException("its kind is unknown");
            }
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

    private void begin(JsonLine line) {
        requireClosed();
        chain = line.required("chain");
        position = new Position(line.number("after"), Hash.parse(line.required("hash")));
        sectionStart = position.seq();
    }

    private void record(JsonLine line) throws Breach {
        Entry entry = EntryType.valueOf(line.required("type").toUpperCase(Locale.ROOT))
                .read(line);
        position = Link.of(line.number("seq"), line.required("node"), entry).after(openChain(), position);
        if (!position.hash().toString().equals(line.required("hash"))) {
            throw Breach.of(
                    openChain(),
                    position.seq(),
                    "(line " + lineNumber + ") does not match its hash: it was changed, or a line before it removed");
        }
        records++;
    }

    private void other(JsonLine line, Selection selection) throws Breach {
        Link link = new Link(
                line.number("seq"),
                Instant.parse(line.required("at")),
                line.id("call_id"),
                Hash.parse(line.required("content")));
        if (selection.includes(link)) {
            throw Breach.of(openChain(), link.seq(), "belongs to " + selection.describe() + ", but was left out");
        }
        position = link.after(openChain(), position);
    }

    private void end(JsonLine line) throws Breach {
        Checkpoint checkpoint = Checkpoint.parse(line.required("text"))
                .orElseThrow(() -> new IllegalArgumentException("it holds no checkpoint"));
        if (!checkpoint.isSignedBy(keys)) {
            throw new Breach("the checkpoint in line " + lineNumber + " is not signed by a given public key");
        }
        if (!checkpoint.chain().equals(openChain()) || !checkpoint.position().equals(position)) {
            throw Breach.of(
                    openChain(),
                    sectionStart + 1,
                    checkpoint.seq(),
                    "does not match the checkpoint in line " + lineNumber);
        }
        chain = null;
    }

    private void checkSeal(String signature, String text, BufferedReader rest) throws IOException, Breach {
        requireClosed();
        Hash digest = Hash.of(lines.digest());
        if (!BundleFormat.seal(digest, signature).toJson().equals(text)
                || rest.lines().anyMatch(line -> !line.isBlank())) {
            throw new Breach("the bundle does not match its seal: a line was changed, added or removed");
        }
        if (!keys.accept(BundleFormat.sealed(digest), signature)) {
            throw new Breach("the bundle's seal is not signed by a given public key");
        }
    }

    private String openChain() {
        if (chain == null) {
            throw new IllegalArgumentException("it stands outside any section");
        }
        return chain;
    }

    private void requireClosed() {
        if (chain != null) {
            throw new IllegalArgumentException("the section before it has no checkpoint");
        }
    }
}
