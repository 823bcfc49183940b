package org.eatf.cli.report.display;

import static org.eatf.cli.report.display.Table.Kind.CODE;
import static org.eatf.cli.report.display.Table.Kind.WORDS;
import static org.eatf.cli.report.display.Tables.number;

import java.util.ArrayList;
import java.util.List;
import org.eatf.cli.internal.Kpi;
import org.eatf.cli.report.display.Table.Column;
import org.eatf.cli.report.query.Row;

/** The regulator's figures, in words. */
public record KpiFacts(Kpi kpi) {
    public List<Labelled> headlines() {
        Row total = kpi.course().total();
        return List.of(
                new Labelled("Calls", Wording.number(total.get("calls"), "")),
                new Labelled("Answer ratio", Wording.number(total.get("answer_percent"), "%")),
                new Labelled("Dropped", Wording.number(total.get("dropped"), "")),
                new Labelled("Handovers", Wording.number(total.get("transfers_attempted"), "")),
                new Labelled("Handover success", Wording.number(total.get("transfer_percent"), "%")),
                new Labelled("Availability", Wording.number(total.get("availability_percent"), "%")));
    }

    public Table calls() {
        List<Column> columns = new ArrayList<>(List.of(
                number("Calls", "calls", ""),
                number("Answered", "answered", ""),
                number("Ratio", "answer_percent", "%"),
                number("Median wait", "answer_s_p50", " s"),
                number("p95 wait", "answer_s_p95", " s"),
                number("Abandoned", "abandoned", ""),
                number("Refused", "refused", ""),
                number("Rerouted", "rerouted", ""),
                number("Dropped", "dropped", "")));
        if (kpi.group() == null || kpi.group() == Kpi.Group.NODE) {
            columns.add(number("Availability", "availability_percent", "%"));
        }
        return table(kpi.rows(), columns);
    }

    public Table handovers() {
        return table(
                kpi.rows().stream()
                        .filter(row -> row.count("transfers_attempted") > 0)
                        .toList(),
                List.of(
                        number("Attempted", "transfers_attempted", ""),
                        number("Completed", "transfers_completed", ""),
                        number("Success", "transfer_percent", "%"),
                        number("Median break", "interruption_ms_p50", " ms"),
                        number("p95 break", "interruption_ms_p95", " ms"),
                        number("Returns", "returns", ""),
                        number("Rescued", "rescued", "")));
    }

    public String scope() {
        return kpi.withTests() ? "test calls included" : "test calls left out";
    }

    private Table table(List<Row> rows, List<Column> figures) {
        List<Column> columns = new ArrayList<>(List.of(new Column("Month", CODE, row -> row.text("month"))));
        Kpi.Group group = kpi.group();
        if (group != null) {
            String name = group.toString();
            columns.add(new Column(group.heading(), WORDS, row -> row.get(name) == null ? "none" : row.text(name)));
        }
        columns.addAll(figures);
        return Table.of(rows.iterator(), columns.toArray(Column[]::new));
    }
}
