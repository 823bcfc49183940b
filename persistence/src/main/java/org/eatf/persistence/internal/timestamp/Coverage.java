package org.eatf.persistence.internal.timestamp;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.internal.index.StampedIndex;
import org.eatf.persistence.internal.index.TrailListener;
import org.eatf.persistence.verify.Breach;
import org.jspecify.annotations.Nullable;

/** Checks the time stamps that a verification meets, and tells which records they fix. */
public final class Coverage implements TrailListener {

    /** Records of one chain, or of one call in it, that follow each other and are all fixed or all not. */
    private static final class Run {
        final String subject;
        final String chain;
        final long after;
        long through;
        long stamps;
        long withoutOwnStamp;
        Duration longestWait = Duration.ZERO;

        @Nullable
        Instant stampedAt;

        Run(String subject, Range range) {
            this.subject = subject;
            chain = range.chain();
            after = range.after();
        }

        String describe() {
            String records = subject + "records " + (after + 1) + " to " + through + " of chain " + chain;
            if (stampedAt == null) {
                return "NOT fixed: " + records + ", which no time stamp covers.";
            }
            return "Fixed: " + records + ", by " + stamps + (stamps == 1 ? " time stamp" : " time stamps, the last")
                    + " of " + stampedAt + ". A record waited at most " + inWords(longestWait) + " for its stamp"
                    + (withoutOwnStamp == 0 ? "." : "; " + withoutOwnStamp + " have none of their own stretch.");
        }
    }

    private final @Nullable TrustedAuthorities authorities;
    private final List<Run> runs = new ArrayList<>();
    private final Map<String, Run> latestRuns = new HashMap<>();
    /** By chain, when it ended where its latest time stamp says. */
    private final Map<String, Instant> stampedEnds = new HashMap<>();

    private final List<String> notes = new ArrayList<>();
    private long stamps;
    private @Nullable Instant oldest;
    private @Nullable Instant previous;
    private @Nullable Instant fixedUntil;
    private @Nullable String chainWithoutTime;
    private @Nullable Instant lastStamp;

    /** Without authorities it only counts the time stamps. */
    public Coverage(@Nullable TrustedAuthorities authorities) {
        this.authorities = authorities;
    }

    @Override
    public void record(String chain, long seq, String node, Entry entry) {
        previous = entry.at();
        oldest = earlier(oldest, previous);
    }

    @Override
    public void stretch(Range range, @Nullable StampedIndex stamped) throws Breach {
        // A stretch with no record of a call matters too: unless it is fixed, it may have had one.
        Instant since = oldest == null ? previous : oldest;
        oldest = null;
        String token = stamped == null ? null : stamped.token();
        stamps += token == null ? 0 : 1;
        if (authorities == null) {
            return;
        }
        if (stamped == null || token == null) {
            limit(range.chain(), since);
            subjects(range).forEach(subject -> extend(subject, range, false));
            return;
        }
        Instant time = authorities.timeOf(stamped.index(), token);
        lastStamp = lastStamp == null || time.isAfter(lastStamp) ? time : lastStamp;
        // A stamp that came late says nothing of the time since its index.
        stampedEnds.put(
                range.chain(), Collections.min(List.of(time, stamped.index().at())));
        Duration wait = since == null ? Duration.ZERO : Duration.between(since, time);
        for (String subject : subjects(range)) {
            Run run = extend(subject, range, true);
            run.stamps++;
            run.stampedAt = time;
            run.withoutOwnStamp += Math.max(0, stamped.afterSeq() - range.after());
            run.longestWait = wait.compareTo(run.longestWait) > 0 ? wait : run.longestWait;
        }
    }

    @Override
    public void skipped(Range range) {
        String records = "records " + (range.after() + 1) + " to " + range.through() + " of chain " + range.chain();
        if (!range.calls().isEmpty()) {
            limit(range.chain(), previous);
            notes.add("NOT shown: whether call " + range.calls().iterator().next() + " is among " + records
                    + ", which the exporter says were purged or lost.");
        } else if (authorities != null) {
            notes.add("NOT checked against time stamps: what a purge kept of " + records
                    + ". A held call's bundle has its stamps.");
        }
    }

    @Override
    public void lost(Range range, @Nullable StampedIndex stamped) throws Breach {
        if (authorities == null) {
            return;
        }
        limit(range.chain(), null);
        String gone = "GONE: records " + (range.after() + 1) + " to " + range.through() + " of chain " + range.chain();
        String token = stamped == null ? null : stamped.token();
        if (stamped == null || token == null) {
            notes.add(gone + ", of which no time stamp is left.");
        } else {
            notes.add(gone + ", although a time stamp of " + authorities.timeOf(stamped.index(), token)
                    + " had fixed records among them.");
        }
    }

    @Override
    public void leftOut(String records) {
        notes.add("NOT shown: " + records + ", which the exporter says were purged or lost.");
    }

    @Override
    public void unfixedAfter(String chain, @Nullable Instant time) {
        if (time == null) {
            chainWithoutTime = chain;
        } else {
            limit(chain, time);
        }
    }

    /** What to tell the auditor, once the verification has found no breach. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        runs.forEach(run -> lines.add(run.describe()));
        lines.addAll(notes);
        if (authorities != null) {
            lines.add(conclusion());
        } else if (stamps > 0) {
            lines.add(stamps + (stamps == 1 ? " time stamp was" : " time stamps were")
                    + " NOT checked: give --timestamp-certificate.");
        }
        return lines;
    }

    private String conclusion() {
        if (lastStamp == null) {
            return "The history is NOT fixed: there is no time stamp, so whoever has a node's key could have written it.";
        }
        if (chainWithoutTime != null) {
            return "The history is fixed only where it says so above: no time stamp of chain " + chainWithoutTime
                    + " precedes what is not fixed.";
        }
        if (fixedUntil == null) {
            return "The history is fixed up to its last record, by " + lastStamp + ".";
        }
        return "The history is fixed up to " + fixedUntil.truncatedTo(ChronoUnit.SECONDS)
                + ", and after that only where it says so above.";
    }

    /** Whoever has the key chooses the time of a record that is not fixed, so that can only lower the stamp's. */
    private void limit(String chain, @Nullable Instant firstRecord) {
        Instant stampedEnd = stampedEnds.get(chain);
        if (stampedEnd == null) {
            chainWithoutTime = chain;
        }
        fixedUntil = earlier(fixedUntil, earlier(stampedEnd, firstRecord));
    }

    private Run extend(String subject, Range range, boolean fixed) {
        Run run = latestRuns.get(subject + range.chain());
        if (run == null || run.through != range.after() || (run.stampedAt != null) != fixed) {
            run = new Run(subject, range);
            runs.add(run);
            latestRuns.put(subject + range.chain(), run);
        }
        run.through = range.through();
        return run;
    }

    private static List<String> subjects(Range range) {
        return range.calls().isEmpty()
                ? List.of("")
                : range.calls().stream()
                        .map(call -> "call " + call + " among ")
                        .sorted()
                        .toList();
    }

    private static @Nullable Instant earlier(@Nullable Instant one, @Nullable Instant other) {
        return one == null || (other != null && other.isBefore(one)) ? other : one;
    }

    /** Rounded up. */
    private static String inWords(Duration wait) {
        if (wait.toMinutes() < 10) {
            return (wait.toSeconds() + 1) + " s";
        }
        if (wait.toHours() < 10) {
            return (wait.toMinutes() + 1) + " minutes";
        }
        return wait.toDays() < 10 ? (wait.toHours() + 1) + " hours" : (wait.toDays() + 1) + " days";
    }
}
