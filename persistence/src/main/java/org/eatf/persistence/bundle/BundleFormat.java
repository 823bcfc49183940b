package org.eatf.persistence.bundle;

import org.eatf.persistence.chain.Hash;

/** What the writer and the verifier of a bundle agree on. */
final class BundleFormat {

    static final String VERSION = "eatf-bundle-2";
    /** It has sections only, each of which ends in a checkpoint. */
    static final String FIRST_VERSION = "eatf-bundle-1";

    static final String HEADER = "header";
    static final String SECTION = "section";
    static final String STRETCH = "stretch";
    static final String RECORD = "record";
    static final String OTHER = "other";
    static final String PROOF = "proof";
    static final String CHECKPOINT = "checkpoint";
    static final String END = "end";
    static final String SEAL = "seal";

    /** In the header: the statements on keys, a line each, that lead from any key of the cluster to the others. */
    static final String KEYS = "keys";

    /** In a section or a proof: how many records lie between the part before and this one. */
    static final String SKIPPED = "skipped";

    /** In the section of what a purge kept: the last record that the purge covered. */
    static final String PURGED = "purged";

    private BundleFormat() {}

    /** What the seal signs, given the digest of all lines before it. */
    static String sealed(String version, Hash lines) {
        return version + " " + lines;
    }

    static JsonLine seal(Hash lines, String signature) {
        return JsonLine.of(SEAL).with("sha256", lines).with("signature", signature);
    }
}
