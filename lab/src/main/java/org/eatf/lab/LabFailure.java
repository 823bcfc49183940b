package org.eatf.lab;

/** The EATF did not do what a flow expects, or the lab cannot run. The message has the reason, and then the ladder. */
public final class LabFailure extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final String reason;

    LabFailure(String reason, String ladder) {
        super(ladder.isEmpty() ? printable(reason) : printable(reason) + "\n" + ladder);
        this.reason = printable(reason);
    }

    /** One line, safe to print. */
    public String reason() {
        return reason;
    }

    private static String printable(String text) {
        return text.replaceAll("[^ -~]", "?");
    }
}
