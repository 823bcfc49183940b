package org.eatf.cli.report.display;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.report.query.Row;

/** A call's messages and events as the rungs of a ladder diagram. */
public final class Flow {
    public static final String EATF = "EATF";
    /** From left to right. */
    public static final List<String> PARTIES = List.of("UE", "MSC", EATF, "PSAP");

    private static final String STATUS_LINE = "SIP/2.0 ";
    private static final Pattern CSEQ = Pattern.compile("(?im)^CSeq[ \\t]*:\\s*\\d+\\s+(\\S+)");
    private static final Pattern SDP = Pattern.compile("\\nv=0\\r?\\n");

    /** A message or an event. */
    public sealed interface Rung {
        Instant at();
    }

    /**
     * A message.
     *
     * @param status 0 for a request
     * @param remarks such as the method that a response answers
     */
    public record Arrow(Instant at, String from, String to, String label, int status, List<String> remarks, Row message)
            implements Rung {}

    /** An event. */
    public record Note(Instant at, String label, String detail) implements Rung {}

    private Flow() {}

    public static List<Rung> of(CallRecord call) {
        Set<String> seen = new HashSet<>();
        List<Rung> rungs = new ArrayList<>();
        for (Row row : call.timeline()) {
            rungs.add(
                    row.values().containsKey("raw")
                            ? arrow(row, seen)
                            : new Note(row.time("at"), Wording.name(row.text("kind")), CallFacts.detail(row)));
        }
        return rungs;
    }

    private static Arrow arrow(Row message, Set<String> seen) {
        String text = new String(message.bytes("raw"), StandardCharsets.ISO_8859_1);
        String firstLine = message.text("first_line");
        boolean response = firstLine.matches("(?is)SIP/2\\.0 \\d{3}.*");
        String label =
                response ? firstLine.substring(STATUS_LINE.length()) : firstLine.split(" ", 2)[0];
        List<String> remarks = new ArrayList<>();
        Matcher cseq = CSEQ.matcher(text);
        if (response && cseq.find()) {
            remarks.add(cseq.group(1));
        }
        if (SDP.matcher(text).find()) {
            remarks.add("SDP");
        }
        if (!seen.add(message.text("direction") + message.text("leg") + text)) {
            remarks.add("repeat");
        }
        String party =
                switch (message.text("leg")) {
                    case "target" -> "MSC";
                    case "remote" -> "PSAP";
                    default -> "UE";
                };
        boolean received = message.text("direction").equals("in");
        return new Arrow(
                message.time("at"),
                received ? party : EATF,
                received ? EATF : party,
                label,
                response ? Integer.parseInt(label.substring(0, 3)) : 0,
                remarks,
                message);
    }
}
