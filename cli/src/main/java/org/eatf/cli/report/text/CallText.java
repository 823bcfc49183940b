package org.eatf.cli.report.text;

import java.io.IOException;
import java.io.Writer;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.eatf.cli.report.display.CallFacts;
import org.eatf.cli.report.display.Flow;
import org.eatf.cli.report.display.MessageText;
import org.eatf.cli.report.display.Tables;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.internal.call.CallPage;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.terminal.TerminalText;
import org.eatf.lab.ladder.Ladder;

/** One call on a terminal. */
public final class CallText {
    private CallText() {}

    /** A sentence on the call, the ladder of its messages, and then its facts and tables. */
    public static void print(CallRecord call, ZoneId zone, Writer out) throws IOException {
        Wording wording = new Wording(zone);
        Tables tables = new Tables(wording);
        CallPage page = CallPage.of(call, wording);
        CallFacts facts = page.facts();
        out.append(TerminalText.safe(page.sentence())).append("\n\n");
        out.append(ladder(call)).append("\nCall " + call.facts().text("call_id") + "\n");
        Sections.facts(
                Stream.of(facts.caller(), facts.network(), facts.course())
                        .flatMap(List::stream)
                        .toList(),
                out);
        for (CallPage.Section section : page.sections()) {
            Sections.table(section.title(), section.table(), section.none(), out);
        }
        Sections.table("Events", tables.events(call), out);
        out.flush();
    }

    /** Every message in full. */
    public static void printMessages(CallRecord call, ZoneId zone, Writer out) throws IOException {
        for (Row message : call.messages()) {
            String heading = new Wording(zone).exactTime(message.get("at")) + "  " + MessageText.envelope(message);
            out.append("\n" + TerminalText.safe(heading) + "\n");
            for (String line : MessageText.lines(message)) {
                // The indent keeps a body from passing for the heading of another message.
                out.append("  " + TerminalText.safe(line) + "\n");
            }
        }
    }

    private static String ladder(CallRecord call) {
        return Ladder.draw(
                Flow.PARTIES,
                Flow.of(call).stream()
                        .filter(Flow.Arrow.class::isInstance)
                        .map(Flow.Arrow.class::cast)
                        .map(arrow -> new Ladder.Row(arrow.at(), arrow.from(), arrow.to(), label(arrow)))
                        .toList());
    }

    private static String label(Flow.Arrow arrow) {
        return arrow.label() + (arrow.remarks().isEmpty() ? "" : " (" + String.join(", ", arrow.remarks()) + ")");
    }
}
