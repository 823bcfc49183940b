package org.eatf.cli.report.html;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.report.query.Step;
import org.eatf.cli.report.query.Summary;

/** The axis that a summary's charts share: each period has the same width. */
final class TimeAxis {
    private static final double CHARACTER_WIDTH = 7;
    private static final double THINNEST_OUTAGE = 1.5;

    private final Summary summary;
    private final List<Row> periods;
    private final Wording wording;

    TimeAxis(Summary summary, Wording wording) {
        this.summary = summary;
        this.periods = summary.periods();
        this.wording = wording;
    }

    int size() {
        return periods.size();
    }

    double width() {
        return (Chart.RIGHT - Chart.LEFT) / size();
    }

    double left(int period) {
        return Chart.LEFT + period * width();
    }

    double middle(int period) {
        return left(period) + width() / 2;
    }

    String name(int period) {
        return wording.time(periods.get(period).get("since")) + " to "
                + wording.time(periods.get(period).get("until"));
    }

    List<Chart.Tick> ticks() {
        int needed = (int) Math.ceil((pattern().length() + 3) * CHARACTER_WIDTH / width());
        int stride = IntStream.of(1, 2, 3, 6, 12, 24, 30, 48)
                .filter(round -> round >= needed)
                .findFirst()
                .orElse(needed);
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern(), Locale.ENGLISH);
        List<Chart.Tick> ticks = new ArrayList<>();
        for (int i = 0; i < size(); i += stride) {
            ticks.add(new Chart.Tick(
                    middle(i), format.format(periods.get(i).time("since").atZone(wording.zone()))));
        }
        return ticks;
    }

    private String pattern() {
        Step step = summary.step();
        return switch (step) {
            case MINUTE -> size() > 24 * 60 ? "d MMM HH:mm" : "HH:mm";
            case HOUR -> "d MMM HH:mm";
            case DAY -> size() > 365 ? "d MMM uuuu" : "d MMM";
            case WEEK -> "d MMM uuuu";
            case MONTH -> "MMM uuuu";
        };
    }

    List<Chart.Box> outages() {
        List<Chart.Box> boxes = new ArrayList<>();
        for (Row outage : summary.outages()) {
            double left = x(outage.time("down_from"));
            double right = outage.get("down_until") instanceof Instant until ? x(until) : Chart.RIGHT;
            boxes.add(new Chart.Box(
                    left, Chart.TOP, Math.max(THINNEST_OUTAGE, right - left), Chart.BOTTOM - Chart.TOP, List.of()));
        }
        return boxes;
    }

    private double x(Instant time) {
        for (int i = 0; i < size(); i++) {
            Instant since = periods.get(i).time("since");
            Instant until = periods.get(i).time("until");
            if (time.isBefore(until)) {
                double passed =
                        (double) Math.max(0, Duration.between(since, time).toMillis());
                return left(i)
                        + width()
                                * passed
                                / Math.max(1, Duration.between(since, until).toMillis());
            }
        }
        return Chart.RIGHT;
    }
}
