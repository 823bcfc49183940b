package org.eatf.ejb.management;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.eatf.cli.internal.SearchText;
import org.eatf.cli.report.html.Pages;
import org.eatf.cli.report.query.CallIdPrefix;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.report.query.ReportViews;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.report.query.Selection;
import org.eatf.ejb.management.internal.PastCallsMXBean;
import org.jspecify.annotations.Nullable;

/** Searches and shows calls with the code of {@code eatf report}. Each look-up is recorded first. */
final class PastCallsBean implements PastCallsMXBean {
    private static final int MOST = 100;

    private final Consumer<String> lookUps;
    private final LastHour lastHour =
            new LastHour(() -> ReportDatabase.read(views -> LastHour.read(views, Instant.now())), System::nanoTime);

    PastCallsBean(Consumer<String> lookUps) {
        this.lookUps = lookUps;
    }

    @Override
    public Transfers getLastHour() {
        return lastHour.get();
    }

    @Override
    public Found find(String text) {
        String typed = Arguments.required("text", text);
        lookUps.accept("recorded calls with " + typed);
        return ReportDatabase.read(views -> find(views, SearchText.of(typed)));
    }

    @Override
    public @Nullable CallPage page(String callId, String zone) {
        UUID id = Arguments.callId(callId);
        lookUps.accept("recorded call " + id);
        CallIdPrefix whole = new CallIdPrefix(id.toString());
        Optional<CallRecord> call = ReportDatabase.read(
                views -> views.newestCalls(whole, 1).stream().findFirst().map(recorded -> views.call(whole)));
        return call.map(found -> pageOf(found, zoneOf(zone))).orElse(null);
    }

    private static Found find(ReportViews views, SearchText text) {
        Map<String, Row> calls = new HashMap<>();
        Consumer<Row> add = call -> calls.put(call.text("call_id"), call);
        List<String> remarks = new ArrayList<>();
        for (Selection selection : text.selections()) {
            views.newestCalls(selection, MOST + 1).forEach(add);
            // The caller comes first, and no other reading would add a remark.
            if (selection.equals(text.selections().get(0))) {
                views.remarks(selection).forEach(remark -> remarks.add(sentence(remark)));
            }
        }
        text.id().ifPresent(id -> views.newestCalls(id, MOST + 1).forEach(add));
        if (calls.size() > MOST) {
            remarks.add("Only the " + MOST + " newest recorded calls are listed; eatf report calls lists all.");
        }
        List<PastCall> newest = calls.values().stream()
                .sorted(Comparator.comparing((Row call) -> call.time("started_at"))
                        .reversed())
                .limit(MOST)
                .map(PastCallsBean::row)
                .toList();
        return new Found(newest, text.inWords(), remarks);
    }

    private static PastCall row(Row call) {
        return new PastCall(
                call.text("call_id"),
                call.text("node"),
                (String) call.get("imei"),
                (String) call.get("caller"),
                call.time("started_at").toString(),
                (String) call.get("outcome"),
                (int) call.count("transfers"));
    }

    private static String sentence(String remark) {
        return Character.toUpperCase(remark.charAt(0)) + remark.substring(1) + ".";
    }

    /** A browser may know a zone that the JDK does not, and the page names the one that it uses. */
    private static ZoneId zoneOf(@Nullable String name) {
        try {
            return ZoneId.of(Arguments.orEmpty(name));
        } catch (DateTimeException unknown) {
            return ZoneOffset.UTC;
        }
    }

    private static CallPage pageOf(CallRecord call, ZoneId zone) {
        StringWriter page = new StringWriter();
        try {
            new Pages(Clock.system(zone)).call(call, page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new CallPage(page.toString(), call.facts().get("ended_at") != null);
    }
}
