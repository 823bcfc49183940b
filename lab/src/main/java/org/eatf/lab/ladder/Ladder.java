package org.eatf.lab.ladder;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A ladder diagram in printable ASCII, one line per message, with the seconds since the first one in the margin. */
public final class Ladder {

    private static final int MARGIN = 10;
    private static final int SMALLEST_GAP = 14;
    private static final int LONGEST_LABEL = 44;
    private static final int LONGEST_NAME = 24;
    /** The room that an arrow needs beside its label: a lifeline, a head, and a dash and a space on each side. */
    private static final int ARROW_ROOM = 7;

    /** A message. One from a party to itself is drawn as a note on that party's line. */
    public record Row(Instant at, String from, String to, String label) {}

    private final List<String> parties;
    private final List<Row> rows;
    private final int[] columns;

    private Ladder(List<String> parties, List<Row> rows) {
        this.parties = parties;
        this.rows = rows;
        this.columns = columns();
    }

    /**
     * Draws the rows in the order given. Names and labels may hold anything: what is not printable ASCII becomes
     * {@code ?}, and what is too long is cut.
     *
     * @param order parties from left to right; one that no row names is left out, and others follow as they appear
     * @return lines that each end in a line feed; nothing if there are no rows
     */
    public static String draw(List<String> order, List<Row> rows) {
        Set<String> named = new LinkedHashSet<>();
        for (Row row : rows) {
            named.add(row.from());
            named.add(row.to());
        }
        Set<String> parties = new LinkedHashSet<>(order);
        parties.retainAll(named);
        parties.addAll(named);
        return rows.isEmpty() ? "" : new Ladder(new ArrayList<>(parties), rows).text();
    }

    private int[] columns() {
        int[] gaps = new int[parties.size()];
        gaps[0] = MARGIN + name(0).length() / 2;
        for (int i = 1; i < gaps.length; i++) {
            gaps[i] = Math.max(SMALLEST_GAP, (name(i - 1).length() + name(i).length()) / 2 + 3);
        }
        for (Row row : rows) {
            int to = parties.indexOf(row.to());
            int from = parties.indexOf(row.from());
            int gap = from == to ? from + 1 : labelledGap(from, to);
            if (gap < gaps.length) {
                gaps[gap] = Math.max(gaps[gap], label(row).length() + ARROW_ROOM);
            }
        }
        Arrays.parallelPrefix(gaps, Integer::sum);
        return gaps;
    }

    /** A label stands in the rightmost gap that its arrow spans, so that it never covers a lifeline. */
    private static int labelledGap(int from, int to) {
        return Math.max(from, to);
    }

    private String text() {
        StringBuilder heading = new StringBuilder();
        put(heading, MARGIN - "seconds ".length() - 1, "seconds");
        for (int i = 0; i < columns.length; i++) {
            put(heading, columns[i] - name(i).length() / 2, name(i));
        }
        StringBuilder text = new StringBuilder(heading).append('\n');
        for (Row row : rows) {
            text.append(line(row)).append('\n');
        }
        return text.toString();
    }

    private StringBuilder line(Row row) {
        StringBuilder line = new StringBuilder();
        double seconds = Duration.between(rows.get(0).at(), row.at()).toMillis() / 1000.0;
        put(line, 0, String.format(Locale.ROOT, Math.abs(seconds) < 1000 ? "%8.3f" : "%8.0f", seconds));
        for (int column : columns) {
            put(line, column, "|");
        }
        int from = parties.indexOf(row.from());
        int to = parties.indexOf(row.to());
        if (from == to) {
            put(line, columns[from], "* " + label(row));
            return line;
        }
        int left = columns[Math.min(from, to)];
        int right = columns[Math.max(from, to)];
        String shaft = "-".repeat(right - left - 2);
        put(line, left + 1, from < to ? shaft + ">" : "<" + shaft);
        put(line, columns[labelledGap(from, to) - 1] + 3, " " + label(row) + " ");
        return line;
    }

    private static void put(StringBuilder line, int at, String text) {
        line.append(" ".repeat(Math.max(0, at - line.length())));
        line.replace(at, at + text.length(), text);
    }

    private String name(int party) {
        return printable(parties.get(party), LONGEST_NAME);
    }

    private static String label(Row row) {
        return printable(row.label(), LONGEST_LABEL);
    }

    private static String printable(String text, int longest) {
        String cut = text.length() > longest ? text.substring(0, longest - 3) + "..." : text;
        return cut.replaceAll("[^ -~]", "?");
    }
}
