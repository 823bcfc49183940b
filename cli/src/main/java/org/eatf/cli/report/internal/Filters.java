package org.eatf.cli.report.internal;

import java.time.Clock;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eatf.cli.filter.ImeiConverter;
import org.eatf.cli.filter.Moments;
import org.eatf.cli.filter.Period;
import org.eatf.cli.internal.Clues;
import org.eatf.cli.internal.TypedValues;
import org.eatf.cli.report.query.Selection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that choose calls and transfers. All that are given must hold. */
public final class Filters {
    @Mixin
    private Period period = new Period();

    @Option(
            names = "--imei",
            paramLabel = "IMEI",
            converter = ImeiConverter.class,
            description = "This device: 14, 15 or 16 digits, with or without dashes.")
    private @Nullable String imei;

    @Option(
            names = "--caller",
            paramLabel = "NUMBER",
            converter = Caller.class,
            description = "This number in any form, its beginning with a * after it, or this URI.")
    private @Nullable String caller;

    @Option(
            names = "--icid",
            paramLabel = "ICID",
            converter = Pasted.class,
            description = "This charging identifier, on either access leg.")
    private @Nullable String icid;

    @Option(names = "--at", paramLabel = "TIME", description = "Calls that were up at this time.")
    private @Nullable String at;

    @Option(
            names = "--imsi",
            paramLabel = "IMSI",
            converter = Imsi.class,
            description = "This subscription: its digits, or its URI.")
    private @Nullable String imsi;

    @Option(
            names = "--sip-call-id",
            paramLabel = "CALL-ID",
            converter = SipCallId.class,
            description = "This SIP Call-ID, on any leg.")
    private @Nullable String sipCallId;

    @Option(
            names = "--cell",
            paramLabel = "CELL",
            converter = Pasted.class,
            description = "This cell, at any time in the call.")
    private @Nullable String cell;

    @Option(
            names = "--psap",
            paramLabel = "PSAP",
            converter = Pasted.class,
            description = "This PSAP: its host, its URI or its number.")
    private @Nullable String psap;

    @Option(names = "--outcome", paramLabel = "OUTCOME", description = "One of ${COMPLETION-CANDIDATES}.")
    private @Nullable Outcome outcome;

    enum Outcome {
        COMPLETED,
        RELEASED,
        CANCELLED,
        REJECTED,
        FAILED,
        UNENDED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Selection selection() {
        Optional<Moments.Span> up = period.span("--at", at);
        Clues clues = new Clues(
                up.map(Moments.Span::start).orElse(null),
                up.map(Moments.Span::end).orElse(null),
                imsi,
                sipCallId,
                cell,
                psap,
                outcome == null ? null : outcome.toString());
        return new Selection(period.since().orElse(null), period.until().orElse(null), imei, caller, icid, clues);
    }

    public Clock clock() {
        return Clock.system(period.zone());
    }

    private static String converted(UnaryOperator<String> reading, String typed) {
        try {
            return reading.apply(typed);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(String.valueOf(e.getMessage()));
        }
    }

    static final class Pasted implements ITypeConverter<String> {
        @Override
        public String convert(String typed) {
            return converted(TypedValues::pasted, typed);
        }
    }

    static final class Caller implements ITypeConverter<String> {
        @Override
        public String convert(String typed) {
            return converted(TypedValues::caller, typed);
        }
    }

    static final class Imsi implements ITypeConverter<String> {
        @Override
        public String convert(String typed) {
            return converted(TypedValues::imsi, typed);
        }
    }

    static final class SipCallId implements ITypeConverter<String> {
        @Override
        public String convert(String typed) {
            return converted(TypedValues::sipCallId, typed);
        }
    }
}
