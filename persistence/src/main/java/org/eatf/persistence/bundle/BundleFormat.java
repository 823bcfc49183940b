package org.eatf.persistence.bundle;

import org.eatf.persistence.chain.Hash;

/** What the writer and the verifier of a bundle agree on. */
final class BundleFormat {

    static final String VERSION = "eatf-bundle-1";

    static final String HEADER = "header";
    static final String SECTION = "section";
    static final String RECORD = "record";
    static final String OTHER = "other";
    static final String CHECKPOINT = "checkpoint";
    static final String SEAL = "seal";

    private BundleFormat() {}

    /** What the seal signs, given the digest of all lines before it. */
    static String sealed(Hash lines) {
        return VERSION + " " + lines;
    }

    static JsonLine seal(Hash lines, String signature) {
        return JsonLine.of(SEAL).with("sha256", lines).with("signature", signature);
    }
}
