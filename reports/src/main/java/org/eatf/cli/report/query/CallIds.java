package org.eatf.cli.report.query;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.eatf.callcontrol.identity.internal.TypedCaller;
import org.eatf.cli.internal.Clues;
import org.eatf.persistence.internal.decoding.DecodedRows;
import org.eatf.persistence.internal.decoding.Decoder;
import org.jspecify.annotations.Nullable;

/**
 * Queries for the ids of the calls that have some trait. Each uses an index, and puts no call together. They may leave out
 * the calls that did not start from {@code since} until {@code until}.
 */
record CallIds(@Nullable Instant since, @Nullable Instant until) {
    /** No index has a call's length, so a search for a moment goes back only so far, unless it is told further. */
    static final Duration LONGEST_CALL = Duration.ofDays(1);

    /** Longer than a call may ring. */
    private static final Duration UNTIL_ANSWER = Duration.ofHours(3);

    /** Two nodes' clocks may differ, and an INVITE is recorded before its call. */
    private static final Duration SLACK = Duration.ofMinutes(10);

    /** It sorts after any text that may follow a prefix. */
    private static final String LAST = "chr(1114111)";

    Sql withKey(String kind, String key) {
        return from(Sql.of("select call_id from report.search_keys where kind = ? and key = ?", kind, key));
    }

    Sql ofCaller(TypedCaller caller) {
        Sql decoded = Sql.of("select call_id from (").then(keys(caller)).then(") as keys");
        if (caller.whole().isEmpty()) {
            return decoded;
        }
        // For the calls that have yet to be decoded. Given all forms at once, it might read a whole partition.
        return decoded.then("union select s.* from unnest(?) as form,", (Object)
                        caller.whole().toArray(String[]::new))
                .then("lateral (select call_id from report.stages where stage = 'started' and")
                .then(caller.isNumber() ? "caller_digits = form" : "caller !~ '^[+]?[0-9]+$' and lower(caller) = form")
                .then("offset 0) as s");
    }

    /** With the key that matched. */
    Sql keys(TypedCaller caller) {
        String kind = caller.isNumber() ? "number" : "uri";
        String select = "select call_id, key from report.search_keys";
        if (!caller.beginnings().isEmpty()) {
            Sql sql = from(Sql.of("select k.* from unnest(?) as beginning, lateral (" + select, (Object)
                                    caller.beginnings().toArray(String[]::new))
                            .then("where kind = ? and key >= beginning and key < beginning || " + LAST, kind))
                    .then("offset 0) as k");
            String national = caller.national();
            return national == null
                    ? sql
                    : sql.then(from(Sql.of(
                            "union all " + select
                                    + " where kind = 'number' and key >= '1' and national >= ? and national < ? || "
                                    + LAST,
                            national,
                            national)));
        }

        if (caller.ending() == null) {
            return from(Sql.of(
                    select + " where kind = ? and key = any(?)",
                    kind,
                    caller.whole().toArray(String[]::new)));
        }
        String reversed = new StringBuilder(caller.ending()).reverse().toString();
        return from(Sql.of(
                select + " where kind = 'number' and reverse(key) >= ? and reverse(key) < ? || " + LAST,
                reversed,
                reversed));
    }

    /** Through the transfers too, since a call may have had several target legs. */
    Sql withIcid(String icid) {
        return Sql.of("select call_id from report.stages where stage = 'started' and icid = ?", icid)
                .then("union select call_id from report.transfers where icid = ?", icid);
    }

    /** By the PSAP's host, or by the name under which it answered. A host without a port stands for all of its ports. */
    Sql atPsap(String typed) {
        String name = typed.toLowerCase(Locale.ROOT);
        boolean isUri = name.matches("(sips?|tel):.*");
        String host = Decoder.hostOf(isUri ? name : "sip:" + name);
        String number = TypedCaller.keyOf(name);
        Sql answered = untilAnswer(Sql.of("select call_id from report.stages where stage = 'answered'")
                .then("and lower(left(psap, 512)) in (?, 'sip:' || ?, ?, '+' || ?)", name, name, number, number));
        String keys = " union select call_id from report.search_keys k where kind = 'psap' and ";
        // A host may serve several names, and an answer says which of them it was.
        String unlessOther = name.contains("@")
                ? "and not exists (select from report.stages s where s.call_id = k.call_id and stage = 'answered')"
                : "";
        return answered.then(untilAnswer(Sql.of(keys + "key = ?", DecodedRows.lowerCase(host))))
                .then(unlessOther)
                .then(untilAnswer(Sql.of(keys + "key >= ? || ':' and key < ? || ';'", host, host)))
                .then(unlessOther);
    }

    /** It also has the calls that went on past {@code until}, whatever their outcome. */
    Sql perhapsWithOutcome(List<String> outcomes) {
        Sql sql = stage("started", since, until).then("except").then(stage("ended", since, until));
        return outcomes.equals(List.of(Clues.UNENDED))
                ? sql
                : sql.then("union").then(stage("ended", since, until)).then("and outcome = any(?)", (Object)
                        outcomes.toArray(String[]::new));
    }

    Sql upBetween(Instant from, Instant to) {
        Instant earliest = since == null ? from.minus(LONGEST_CALL) : since;
        return stage("started", earliest, from.equals(to) ? to.plusNanos(1000) : to)
                .then("except")
                .then(stage("ended", earliest, from));
    }

    private static Sql stage(String stage, @Nullable Instant from, @Nullable Instant to) {
        Sql sql = Sql.of("select call_id from report.stages where stage = '" + stage + "'");
        sql = from == null ? sql : sql.then("and at >= ?", from);
        return to == null ? sql : sql.then("and at < ?", to);
    }

    private Sql from(Sql sql) {
        return since == null ? sql : sql.then("and at >= ?", since.minus(SLACK));
    }

    private Sql untilAnswer(Sql sql) {
        return until == null ? from(sql) : from(sql).then("and at < ?", until.plus(UNTIL_ANSWER));
    }
}
