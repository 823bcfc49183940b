package org.eatf.cli.report.internal;

import java.time.Clock;
import org.eatf.cli.filter.ImeiConverter;
import org.eatf.cli.filter.Period;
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
            converter = Pasted.class,
            description = "This whole number, in which separators are ignored, or this URI.")
    private @Nullable String caller;

    @Option(
            names = "--icid",
            paramLabel = "ICID",
            converter = Pasted.class,
            description = "This charging identifier, on either access leg.")
    private @Nullable String icid;

    public Selection selection() {
        return new Selection(period.since().orElse(null), period.until().orElse(null), imei, caller, icid);
    }

    public Clock clock() {
        return Clock.system(period.zone());
    }

    /** Drops the quotes or angle brackets that come along when a value is copied from a SIP header. */
    static final class Pasted implements ITypeConverter<String> {
        @Override
        public String convert(String typed) {
            String value = typed.strip().replaceFirst("^[\"<](.*)[\">]$", "$1");
            if (value.isEmpty()) {
                throw new TypeConversionException("it is empty");
            }
            return value;
        }
    }
}
