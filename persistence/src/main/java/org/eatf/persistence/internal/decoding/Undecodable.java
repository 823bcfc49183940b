package org.eatf.persistence.internal.decoding;

/** Says why something cannot be decoded. The text is stored and verified, so it never quotes a library or the input. */
final class Undecodable extends Exception {

    private static final long serialVersionUID = 1;

    private final String problem;

    Undecodable(String problem) {
        super(problem, null, false, false);
        this.problem = problem;
    }

    String problem() {
        return problem;
    }
}
