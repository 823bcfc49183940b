package org.eatf.cli.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eatf.cli.report.display.Wording;
import org.jspecify.annotations.Nullable;

/** Lays figures out as a chart whose scale starts at zero. */
final class Plot {
    private static final int MOST_LEVELS = 5;
    private static final double WIDEST_BAR = 40;

    /** A value for each period, null where there is none. */
    record Figures(String name, String colour, IntFunction<@Nullable Number> value) {
        double at(int period) {
            Number number = value.apply(period);
            return number == null ? 0 : number.doubleValue();
        }
    }

    private final TimeAxis axis;
    private final String unit;
    private final List<Figures> figures;
    private final boolean stacked;
    private final long level;
    private final long top;

    private Plot(TimeAxis axis, String unit, List<Figures> figures, boolean stacked, double leastTop) {
        this.axis = axis;
        this.unit = unit;
        this.stacked = stacked;
        this.figures = figures.stream()
                .filter(one -> IntStream.range(0, axis.size()).anyMatch(i -> isDrawn(one, i)))
                .toList();
        double highest = leastTop;
        for (int i = 0; i < axis.size(); i++) {
            double height = 0;
            for (Figures one : this.figures) {
                height = stacked ? height + one.at(i) : Math.max(height, one.at(i));
            }
            highest = Math.max(highest, height);
        }
        level = roundLevel(highest);
        top = (long) Math.ceil(highest / (double) level) * level;
    }

    static Plot stacked(TimeAxis axis, List<Figures> counts) {
        return new Plot(axis, "", counts, true, 1);
    }

    static Plot lines(TimeAxis axis, String unit, double leastTop, List<Figures> figures) {
        return new Plot(axis, unit, figures, false, leastTop);
    }

    /** The least of 1, 2, 5, 10, 20 and so on that reaches the highest value in a few levels. */
    private static long roundLevel(double highest) {
        for (long power = 1; ; power *= 10) {
            for (int factor : new int[] {1, 2, 5}) {
                if ((double) (power * factor * MOST_LEVELS) >= highest) {
                    return power * factor;
                }
            }
        }
    }

    Chart chart(String id, String title, String note) {
        List<Chart.Tick> levels = new ArrayList<>();
        for (long value = 0; value <= top; value += level) {
            levels.add(new Chart.Tick(y((double) value), Wording.number(value, unit)));
        }
        double[] floor = new double[axis.size()];
        List<Chart.Series> series = new ArrayList<>();
        for (Figures one : figures) {
            series.add(stacked ? bars(one, floor) : line(one));
        }
        return new Chart(id, title, note, series, levels, axis.ticks(), axis.outages(), periods());
    }

    private Chart.Series bars(Figures one, double[] floor) {
        double width = Math.min(WIDEST_BAR, axis.width() * 0.8);
        List<Chart.Box> bars = new ArrayList<>();
        for (int i = 0; i < axis.size(); i++) {
            if (one.at(i) > 0) {
                double base = y(floor[i]);
                floor[i] += one.at(i);
                // One failure among thousands of calls must still show.
                double height = Math.max(1, base - y(floor[i]));
                bars.add(new Chart.Box(axis.middle(i) - width / 2, base - height, width, height, List.of()));
            }
        }
        return new Chart.Series(one.name(), one.colour(), bars, "", List.of());
    }

    /** The line breaks where a period has no value. */
    private Chart.Series line(Figures one) {
        StringBuilder path = new StringBuilder();
        List<Chart.Dot> dots = new ArrayList<>();
        for (int i = 0; i < axis.size(); i++) {
            if (one.value().apply(i) != null) {
                Chart.Dot dot = new Chart.Dot(axis.middle(i), y(one.at(i)));
                boolean joined = i > 0 && one.value().apply(i - 1) != null;
                path.append(String.format(Locale.ROOT, "%s%.1f %.1f", joined ? "L" : "M", dot.x(), dot.y()));
                dots.add(dot);
            }
        }
        return new Chart.Series(one.name(), one.colour(), List.of(), path.toString(), dots);
    }

    private List<Chart.Box> periods() {
        List<Chart.Box> strips = new ArrayList<>();
        for (int i = 0; i < axis.size(); i++) {
            List<String> tip = new ArrayList<>(List.of(axis.name(i)));
            for (Figures one : figures) {
                if (isDrawn(one, i)) {
                    tip.add(one.name() + ": " + Wording.number(one.value().apply(i), unit));
                }
            }
            if (tip.size() > 1) {
                strips.add(new Chart.Box(axis.left(i), Chart.TOP, axis.width(), Chart.BOTTOM - Chart.TOP, tip));
            }
        }
        return strips;
    }

    /** A count of zero has no bar, but a line passes through zero. */
    private boolean isDrawn(Figures one, int period) {
        return stacked ? one.at(period) > 0 : one.value().apply(period) != null;
    }

    private double y(double value) {
        return Chart.BOTTOM - (Chart.BOTTOM - Chart.TOP) * value / (double) top;
    }
}
