package org.eatf.cli.server;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What the server prints. It is held back while the server boots, so that a failed start ends in one line and not in
 * pages of stack traces; those are in the log. Any thread may call.
 */
final class BootOutput {
    private static final int MOST_HELD = 2000;
    private static final String DESCRIPTION = "failure description: ";
    private static final String LOG_ENTRY = "\\d{4}-\\S+ [A-Z]+ .*";
    private static final String SAYS_NO_CAUSE =
            LOG_ENTRY + "|\\s.*|(NOTE: )?Picked up .*|Error occurred during initialization of .*";

    private final PrintWriter err;
    private final List<String> held = new ArrayList<>();
    private boolean booted;

    BootOutput(PrintWriter err) {
        this.err = err;
    }

    synchronized void add(String line) {
        if (booted) {
            err.println(line);
            err.flush();
        } else if (held.size() < MOST_HELD) {
            held.add(line);
        }
    }

    synchronized void bootSucceeded() {
        booted = true;
        held.forEach(this::add);
        held.clear();
    }

    /** The innermost cause of the first error, or else the first cause that the JVM gave. */
    synchronized String cause() {
        Optional<String> cause = Optional.empty();
        List<String> lines = held.stream().flatMap(LogFormat::asText).toList();
        for (String line : lines) {
            boolean startsEntry = line.matches(LOG_ENTRY);
            if (startsEntry && cause.isPresent()) {
                break;
            }
            if (startsEntry && line.matches("\\S+ (ERROR|FATAL) .*")) {
                cause = Optional.of(line.substring(line.indexOf(']') + 1).strip());
            } else if (cause.isPresent() && line.contains(DESCRIPTION)) {
                cause = Optional.of(line.substring(line.indexOf(DESCRIPTION) + DESCRIPTION.length()));
            } else if (cause.isPresent() && line.startsWith("Caused by: ")) {
                cause = Optional.of(line.replaceFirst("Caused by: ([\\w.$]+: )?", ""));
            }
        }
        return cause.or(() -> lines.stream()
                        .filter(line -> !line.matches(SAYS_NO_CAUSE))
                        .findFirst())
                .orElse("it ended without a word");
    }
}
