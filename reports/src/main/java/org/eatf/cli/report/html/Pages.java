package org.eatf.cli.report.html;

import freemarker.template.Configuration;
import freemarker.template.DefaultObjectWrapper;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import freemarker.template.TemplateMethodModelEx;
import freemarker.template.TemplateModel;
import freemarker.template.TemplateModelException;
import freemarker.template.utility.DeepUnwrap;
import java.io.IOException;
import java.io.Writer;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.internal.Kpi;
import org.eatf.cli.report.display.CallFacts;
import org.eatf.cli.report.display.KpiFacts;
import org.eatf.cli.report.display.Labelled;
import org.eatf.cli.report.display.SummaryFacts;
import org.eatf.cli.report.display.Table;
import org.eatf.cli.report.display.Tables;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.internal.call.CallPage;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.report.query.Selection;
import org.eatf.cli.report.query.Summary;
import org.eatf.cli.terminal.TerminalText;
import org.jspecify.annotations.Nullable;

/** Fills the templates beside this class. They escape every value, and a page has no script and loads nothing. */
public final class Pages {
    private final Configuration templates = new Configuration(Configuration.VERSION_2_3_34);
    private final Clock clock;
    private final Wording wording;
    private final Tables tables;

    public Pages(Clock clock) {
        this.clock = clock;
        wording = new Wording(clock.getZone());
        tables = new Tables(wording);
        templates.setClassForTemplateLoading(Pages.class, "");
        templates.setDefaultEncoding("UTF-8");
        templates.setLocale(Locale.ROOT);
        templates.setLocalizedLookup(false);
        templates.setNumberFormat("0.#");
        templates.setLogTemplateExceptions(false);
        templates.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
        templates.setObjectWrapper(new WithoutControlCodes());
        templates.setSharedVariable("layoutOf", (TemplateMethodModelEx)
                arguments -> TableLayout.of((Table) DeepUnwrap.unwrap((TemplateModel) arguments.get(0))));
    }

    public void list(String title, Selection selection, Table table, Writer out) throws IOException {
        fill("list", Map.of("title", title, "filters", wording.filters(selection), "list", table), out);
    }

    public void call(CallRecord call, Writer out) throws IOException {
        Row row = call.facts();
        fill(
                "call",
                Map.of(
                        "id", row.text("call_id"),
                        "started", wording.time(row.get("started_at")),
                        "headlines",
                                List.of(
                                        new Labelled("Outcome", CallFacts.outcome(row)),
                                        new Labelled(
                                                "Time to answer", Wording.between(row, "started_at", "answered_at")),
                                        new Labelled("Duration", Wording.between(row, "answered_at", "ended_at")),
                                        new Labelled("Completed transfers", row.text("transfers")),
                                        new Labelled(
                                                "Messages",
                                                Wording.number(call.messages().size(), ""))),
                        "page", CallPage.of(call, wording),
                        "events", tables.events(call),
                        "rungs", Rung.of(call, wording)),
                out);
    }

    public void summary(Summary summary, Selection selection, Writer out) throws IOException {
        fill(
                "summary",
                Map.of(
                        "since",
                        wording.time(summary.total().get("since")),
                        "until",
                        wording.time(summary.total().get("until")),
                        "filters",
                        wording.besidesPeriod(selection),
                        "step",
                        summary.step().toString(),
                        "headlines",
                        SummaryFacts.of(summary.total()),
                        "charts",
                        new SummaryCharts(summary, wording).all(),
                        "failures",
                        tables.failures(summary),
                        "outages",
                        tables.outages(summary),
                        "gaps",
                        tables.gaps(summary),
                        "periods",
                        tables.periods(summary)),
                out);
    }

    public void kpi(Kpi kpi, Selection selection, Writer out) throws IOException {
        Summary course = kpi.course();
        KpiFacts facts = new KpiFacts(kpi);
        fill(
                "kpi",
                Map.of(
                        "since", wording.time(course.total().get("since")),
                        "until", wording.time(course.total().get("until")),
                        "filters", wording.besidesPeriod(selection),
                        "scope", facts.scope(),
                        "headlines", facts.headlines(),
                        "charts", new KpiCharts(course, wording).all(),
                        "calls", facts.calls(),
                        "handovers", facts.handovers(),
                        "outages", tables.outages(course),
                        "gaps", tables.gaps(course)),
                out);
    }

    private void fill(String template, Map<String, Object> values, Writer out) throws IOException {
        Map<String, Object> all = new HashMap<>(values);
        all.put("written", wording.time(clock.instant()));
        all.put("zone", wording.zoneName());
        try {
            templates.getTemplate(template + ".ftlh").process(all, out);
        } catch (TemplateException e) {
            if (e.getCause() instanceof CommandFailure failure) {
                throw failure;
            }
            throw new IllegalStateException(e);
        }
    }

    /** Escaping leaves control codes and direction overrides, and a page may be printed to a terminal. */
    private static final class WithoutControlCodes extends DefaultObjectWrapper {
        WithoutControlCodes() {
            super(Configuration.VERSION_2_3_34);
        }

        @Override
        public TemplateModel wrap(@Nullable Object value) throws TemplateModelException {
            return super.wrap(value instanceof String text ? TerminalText.safe(text) : value);
        }
    }
}
