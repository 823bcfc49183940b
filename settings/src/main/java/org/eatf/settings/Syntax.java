package org.eatf.settings;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a kind of value is written.
 *
 * @param expectation completes "expected ..." in an error
 * @param parser throws {@link IllegalArgumentException} on anything else
 */
public record Syntax<T>(String expectation, Function<String, T> parser) {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,12}) ?(ms|s|m|h|d)");
    private static final Pattern PROTOCOL_AND_CAUSE = Pattern.compile("([\\w.-]{1,40}) *: *(\\d{1,9})");
    private static final Pattern E164 = Pattern.compile("\\+[1-9]\\d{2,14}");

    static final Syntax<String> TEXT = new Syntax<>("text", text -> text);

    static final Syntax<Path> PATH =
            new Syntax<>("a path", text -> Path.of(text).toAbsolutePath().normalize());

    static final Syntax<Boolean> BOOLEAN =
            new Syntax<>("true or false", oneOf("true", "false").parser().andThen(Boolean::valueOf));

    static final Syntax<String> GLOBAL_NUMBER = new Syntax<>("an E.164 number such as +15555550199", text -> {
        String number = text.replaceFirst("(?i)^tel:", "").replaceAll("[-.()]", "");
        require(E164.matcher(number).matches());
        return number;
    });

    static final Syntax<String> REASON = new Syntax<>("a Reason's protocol and cause, such as SIP:503", text -> {
        Matcher parts = PROTOCOL_AND_CAUSE.matcher(text);
        require(parts.matches());
        return parts.group(1).toUpperCase(Locale.ROOT) + ":" + parts.group(2);
    });

    static final Syntax<URI> HTTP_URL =
            new Syntax<>("an http or https URL with no user in it, such as https://tsa.example.net/tsr", text -> {
                URI url = URI.create(text);
                require(text.matches("https?://.*") && url.getHost() != null && url.getUserInfo() == null);
                require(url.getPort() <= 65535);
                return url;
            });

    static Syntax<String> matching(String regex, String expectation) {
        Pattern pattern = Pattern.compile(regex);
        return new Syntax<>(expectation, text -> {
            require(pattern.matcher(text).matches());
            return text;
        });
    }

    static Syntax<String> oneOf(String... words) {
        return new Syntax<>("one of " + String.join(", ", words), text -> {
            String word = text.toLowerCase(Locale.ROOT);
            require(List.of(words).contains(word));
            return word;
        });
    }

    static Syntax<Integer> integer(int least, int most) {
        String expectation = least == most ? Integer.toString(least) : "a whole number from " + least + " to " + most;
        return new Syntax<>(expectation, text -> {
            int value = Integer.parseInt(text);
            require(value >= least && value <= most);
            return value;
        });
    }

    static Syntax<Duration> duration(String least, String most) {
        String expectation = "a duration from %s to %s, with its unit: ms, s, m, h or d".formatted(least, most);
        return new Syntax<>(expectation, text -> {
            Duration value = parseDuration(text);
            require(value.compareTo(parseDuration(least)) >= 0 && value.compareTo(parseDuration(most)) <= 0);
            return value;
        });
    }

    Syntax<List<T>> list() {
        return new Syntax<>("a comma-separated list, each " + expectation, text -> {
            List<T> items = Arrays.stream(text.split(","))
                    .map(SettingsFile::trim)
                    .filter(item -> !item.isEmpty())
                    .map(parser)
                    .toList();
            require(!items.isEmpty());
            return items;
        });
    }

    static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException();
        }
    }

    private static Duration parseDuration(String text) {
        Matcher matcher = DURATION.matcher(text);
        require(matcher.matches());
        long amount = Long.parseLong(matcher.group(1));
        return switch (matcher.group(2)) {
            case "ms" -> Duration.ofMillis(amount);
            case "s" -> Duration.ofSeconds(amount);
            case "m" -> Duration.ofMinutes(amount);
            case "h" -> Duration.ofHours(amount);
            default -> Duration.ofDays(amount);
        };
    }
}
