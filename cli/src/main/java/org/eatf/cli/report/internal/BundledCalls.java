package org.eatf.cli.report.internal;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.report.query.CallIdPrefix;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.terminal.TerminalText;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.internal.index.StampedIndex;
import org.eatf.persistence.internal.index.TrailListener;
import org.eatf.persistence.verify.Breach;
import org.jspecify.annotations.Nullable;

/** Finds a call among a bundle's records while they are verified, so that what is shown is what was checked. */
final class BundledCalls implements TrailListener {

    private final @Nullable CallIdPrefix id;
    private final String digits;
    private final TrailListener next;
    /** Each call whose id fits, with a line about it. */
    private final Map<UUID, String> found = new LinkedHashMap<>();

    private final List<CallViews.Placed> ofFirst = new ArrayList<>();

    /** With no id, every call fits. */
    BundledCalls(@Nullable CallIdPrefix id, TrailListener next) {
        this.id = id;
        this.next = next;
        digits = id == null ? "" : id.toString().replace("-", "").toLowerCase(Locale.ROOT);
    }

    @Override
    public void record(String chain, long seq, String node, Entry entry) {
        next.record(chain, seq, node, entry);
        UUID call = entry.callId();
        if (call == null || !call.toString().replace("-", "").startsWith(digits)) {
            return;
        }
        found.putIfAbsent(call, "began outside the bundle");
        if (entry instanceof Session session && session.stage().equals("started")) {
            String caller = Objects.toString(session.origin().caller(), "");
            found.put(call, session.at().truncatedTo(ChronoUnit.SECONDS) + "  " + caller);
        }
        if (found.size() == 1) {
            ofFirst.add(new CallViews.Placed(chain, seq, node, entry));
        }
    }

    @Override
    public void stretch(Range range, @Nullable StampedIndex stamped) throws Breach {
        next.stretch(range, stamped);
    }

    @Override
    public void skipped(Range range) {
        next.skipped(range);
    }

    @Override
    public void leftOut(String records) {
        next.leftOut(records);
    }

    @Override
    public void unfixedAfter(String chain, @Nullable Instant time) {
        next.unfixedAfter(chain, time);
    }

    /** Fails unless just one call fits, and lists them if there are more. */
    CallRecord only(PrintWriter err) {
        if (found.isEmpty()) {
            throw new CommandFailure("the bundle has no call" + (id == null ? "" : " with the id " + id));
        }
        if (found.size() > 1) {
            found.forEach((call, about) -> err.println(TerminalText.safe(call + "  " + about)));
            throw new CommandFailure("the bundle has these " + found.size() + " calls"
                    + (id == null ? "" : " whose ids begin with " + id) + "; name one by its id");
        }
        return new CallViews(ofFirst)
                .call()
                .orElseThrow(() -> new CommandFailure("the bundle has records of call "
                        + found.keySet().iterator().next() + ", but not that of its start; export the call by its id"));
    }
}
