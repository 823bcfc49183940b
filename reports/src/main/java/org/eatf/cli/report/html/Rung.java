package org.eatf.cli.report.html;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.eatf.cli.report.display.Flow;
import org.eatf.cli.report.display.MessageText;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.query.CallRecord;

/**
 * One line of the call page's ladder.
 *
 * @param seconds since the first line
 * @param style CSS classes; {@code note} for an event
 * @param route such as {@code UE to EATF}
 * @param lines the message
 */
public record Rung(
        String seconds, String style, String route, String label, String remark, String envelope, List<String> lines) {

    static List<Rung> of(CallRecord call, Wording wording) {
        List<Flow.Rung> flow = Flow.of(call);
        return flow.stream().map(rung -> of(rung, flow.get(0).at(), wording)).toList();
    }

    private static Rung of(Flow.Rung rung, Instant start, Wording wording) {
        String seconds = String.format(
                Locale.ROOT, "%.3f", Duration.between(start, rung.at()).toMillis() / 1000.0);
        if (rung instanceof Flow.Arrow arrow) {
            return new Rung(
                    seconds,
                    style(arrow),
                    arrow.from() + " to " + arrow.to(),
                    arrow.label(),
                    String.join(" · ", arrow.remarks()),
                    wording.exactTime(arrow.at()) + ", " + MessageText.envelope(arrow.message()),
                    MessageText.lines(arrow.message()));
        }
        Flow.Note note = (Flow.Note) rung;
        return new Rung(seconds, "note", "", note.label(), note.detail(), "", List.of());
    }

    private static String style(Flow.Arrow arrow) {
        String party = arrow.from().equals(Flow.EATF) ? arrow.to() : arrow.from();
        boolean rightwards = Flow.PARTIES.indexOf(arrow.from()) < Flow.PARTIES.indexOf(arrow.to());
        String kind = arrow.status() == 0 ? "request" : "response";
        return String.join(
                " ",
                party.toLowerCase(Locale.ROOT),
                rightwards ? "right" : "left",
                arrow.status() >= 400 ? kind + " failure" : kind);
    }
}
