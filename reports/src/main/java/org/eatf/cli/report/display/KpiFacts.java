package org.eatf.cli.report.display;

import static org.eatf.cli.report.display.Table.Kind.CODE;
import static org.eatf.cli.report.display.Table.Kind.NUMBER;
import static org.eatf.cli.report.display.Table.Kind.WORDS;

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
                figure("Calls", "calls", ""),
                figure("Answered", "answered", ""),
                figure("Ratio", "answer_percent", "%"),
                figure("Median wait", "answer_s_p50", " s"),
                figure("p95 wait", "answer_s_p95", " s"),
                figure("Abandoned", "abandoned", ""),
                figure("Refused", "refused", ""),
                figure("Rerouted", "rerouted", ""),
                figure("Dropped", "dropped", "")));
        if (kpi.group() == null || kpi.group() == Kpi.Group.NODE) {
            columns.add(figure("Availability", "availability_percent", "%"));
        }
        return table(kpi.rows(), columns);
    }

    public Table handovers() {
        return table(
                kpi.rows().stream()
                        .filter(row -> row.count("transfers_attempted") > 0)
                        .toList(),
                List.of(
                        figure("Attempted", "transfers_attempted", ""),
                        figure("Completed", "transfers_completed", ""),
                        figure("Success", "transfer_percent", "%"),
                        figure("Median break", "interruption_ms_p50", " ms"),
                        figure("p95 break", "interruption_ms_p95", " ms"),
                        figure("Returns", "returns", ""),
                        figure("Rescued", "rescued", "")));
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

    private static Column figure(String heading, String column, String unit) {
        return new Column(heading, NUMBER, row -> Wording.number(row.get(column), unit));
    }
}
