package org.eatf.cli.report.query;

import java.util.ArrayList;
import java.util.List;

/** Constant SQL with the values of its placeholders. What a user typed is only ever a value. */
record Sql(String text, List<Object> values) {
    static Sql of(String text, Object... values) {
        return new Sql(text, List.of(values));
    }

    Sql then(String more, Object... moreValues) {
        return then(of(more, moreValues));
    }

    Sql then(Sql more) {
        List<Object> all = new ArrayList<>(values);
        all.addAll(more.values);
        return new Sql(text + " " + more.text, all);
    }
}
