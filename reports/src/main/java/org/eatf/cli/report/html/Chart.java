package org.eatf.cli.report.html;

import java.util.List;

/**
 * A chart laid out for charts.ftlh. Heights are pixels; the width from left to right is stretched to fit the page.
 *
 * @param series none if there is nothing to draw
 * @param outages where a node was down
 * @param periods the strips that show a period's figures under the pointer
 */
public record Chart(
        String id,
        String title,
        String note,
        List<Series> series,
        List<Tick> levels,
        List<Tick> times,
        List<Box> outages,
        List<Box> periods) {

    static final double LEFT = 56;
    static final double RIGHT = 552;
    static final double TOP = 10;
    static final double BOTTOM = 190;

    public double left() {
        return LEFT;
    }

    public double right() {
        return RIGHT;
    }

    public double bottom() {
        return BOTTOM;
    }

    /** Bars, or a line through dots. {@code colour} is a CSS class. */
    public record Series(String name, String colour, List<Box> bars, String line, List<Dot> dots) {}

    public record Tick(double at, String label) {}

    public record Box(double x, double y, double width, double height, List<String> tip) {}

    public record Dot(double x, double y) {}
}
