package org.eatf.cli.report.display;

import java.util.ArrayList;
import java.util.List;
import org.eatf.cli.report.query.Row;

/** The headline figures of a summary, in words. */
public final class SummaryFacts {
    private SummaryFacts() {}

    public static List<Labelled> of(Row total) {
        List<Labelled> facts = new ArrayList<>(List.of(
                new Labelled("Calls", Wording.number(total.get("calls"), "")),
                new Labelled("Answered", Wording.number(total.get("answered"), "")),
                new Labelled("Transfer requests", Wording.number(total.get("transfer_requests"), "")),
                new Labelled("Transfer success", Wording.number(total.get("transfer_success_percent"), "%")),
                new Labelled("Transfer time, median", Wording.number(total.get("transfer_ms_p50"), " ms")),
                new Labelled("Transfer time, p95", Wording.number(total.get("transfer_ms_p95"), " ms"))));
        if (total.values().get("tests_left_out") instanceof Number tests && tests.longValue() > 0) {
            facts.add(new Labelled("Test calls left out", Wording.number(tests, "")));
        }
        return facts;
    }
}
