package org.eatf.cli.filter;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Objects;
import java.util.Optional;
import org.eatf.cli.terminal.TerminalText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options {@code --since} and {@code --until}, as a picocli mixin. A wrong value is a usage error. */
public final class Period {
    private final Instant now = Instant.now();

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(names = "--since", paramLabel = "TIME", description = "From this time on: " + Moments.EXAMPLES + ".")
    private @Nullable String since;

    @Option(names = "--until", paramLabel = "TIME", description = "Before this time. A day counts to its end.")
    private @Nullable String until;

    @Mixin
    private ZoneOption zone = new ZoneOption();

    /** The first instant inside the period. */
    public Optional<Instant> since() {
        Optional<Instant> start = read("--since", since).map(Moments.Span::start);
        Optional<Instant> end = until();
        if (start.isPresent() && end.isPresent() && !start.get().isBefore(end.get())) {
            throw refusal("--since (" + start.get() + ") is not before --until (" + end.get() + ")");
        }
        return start;
    }

    /** The first instant after the period. */
    public Optional<Instant> until() {
        return read("--until", until).map(Moments.Span::end);
    }

    /** Reads another option's time as these two are read. */
    public Optional<Moments.Span> span(String option, @Nullable String typed) {
        return read(option, typed);
    }

    public ZoneId zone() {
        return zone.get();
    }

    private Optional<Moments.Span> read(String option, @Nullable String typed) {
        try {
            return Optional.ofNullable(typed).map(new Moments(Clock.fixed(now, zone()))::parse);
        } catch (IllegalArgumentException e) {
            throw refusal(option + " " + e.getMessage());
        }
    }

    private ParameterException refusal(String message) {
        return new ParameterException(Objects.requireNonNull(command).commandLine(), TerminalText.safe(message));
    }
}
