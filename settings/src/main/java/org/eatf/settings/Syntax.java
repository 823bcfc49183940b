package org.eatf.settings;

import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
    private static final Pattern DURATION = Pattern.compile("([\\d\\h]{0,15}\\d)(\\.\\d{1,9})?\\h*(ms|s|m|h|d|y)");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(\\h\\d{3})+");
    private static final Pattern POINT_OR_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");
    private static final Pattern CODE_POINT = Pattern.compile("(?i)cs([0-7])|af([1-4])([1-3])|ef");
    private static final int EXPEDITED_FORWARDING = 46;
    private static final Pattern PROTOCOL_AND_CAUSE = Pattern.compile("([\\w.-]{1,40}) *: *(\\d{1,9})");
    private static final Pattern E164 = Pattern.compile("\\+[1-9]\\d{2,14}");

    static final Syntax<String> TEXT = new Syntax<>("text", text -> text);

    static final Syntax<Path> PATH =
            new Syntax<>("a path", text -> Path.of(text).toAbsolutePath().normalize());

    static final Syntax<Boolean> BOOLEAN =
            new Syntax<>("true or false", oneOf("true", "false").parser().andThen(Boolean::valueOf));

    static final Syntax<String> GLOBAL_NUMBER = new Syntax<>("an E.164 number such as +15555550199", text -> {
        // Text that is copied may bring marks of direction.
        String written = text.replaceAll("[\\h\\p{Cf}]", "").replaceFirst("(?i)^tel:", "");
        String number = written.replaceAll("[\\p{Pd}.()]", "");
        // Most countries dial the 0 of "+49 (0)171" only at home, but in Italy it is a digit, as it is here without
        // spaces.
        if (written.matches("\\+\\d{1,3}\\(0\\).*") && text.matches(".*\\h.*")) {
            throw new Ambiguous("write %s, or %s if the 0 is dialled from abroad too"
                    .formatted(written.replace("(0)", "").replaceAll("[\\p{Pd}.()]", ""), number));
        }
        require(E164.matcher(number).matches());
        return number;
    });

    static final Syntax<String> DIALLED_NUMBER = new Syntax<>("a number such as 112", text -> {
        String number = text.replaceAll("\\h", "");
        require(number.matches("\\d{2,15}"));
        if (text.matches("\\d{2,}(\\h+\\d{2,})+")) {
            throw new Ambiguous(
                    "write %s for one number, or %s for several".formatted(number, text.replaceAll("\\h+", ",")));
        }
        return number;
    });

    /** The names are those of RFC 2474, 2597 and 3246. */
    static final Syntax<Integer> DSCP =
            new Syntax<>("a code point from 0 to 63, or its name, such as CS3, AF31 or EF", Syntax::parseCodePoint);

    /** RFC 3414 11.2 asks for this length. */
    static final Syntax<String> PASS_PHRASE = matching(".{8,255}", "a password of 8 to 255 characters");

    /** RFC 3411 rules out an id of all zeros or all ones. */
    static final Syntax<String> ENGINE_ID = new Syntax<>("5 to 32 bytes in hex, such as 0x80007ed90465617466", text -> {
        String hex = text.toLowerCase(Locale.ROOT).replaceFirst("^0x", "").replaceAll("[\\h:]", "");
        require(hex.matches("(\\p{XDigit}{2}){5,32}") && !hex.matches("0+|f+"));
        return hex;
    });

    static final Syntax<String> FACILITY =
            oneOf("user", "daemon", "local0", "local1", "local2", "local3", "local4", "local5", "local6", "local7");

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

    /** A value that could be meant in two ways. The message says how to write each. */
    static final class Ambiguous extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        Ambiguous(String advice) {
            super(advice);
        }
    }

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
            int value = Integer.parseInt(ungrouped(text));
            require(value >= least && value <= most);
            return value;
        });
    }

    static Syntax<Duration> duration(String least, String most) {
        String expectation = "a duration from %s to %s, with its unit: ms, s, m, h, d or y".formatted(least, most);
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

    /** Only groups of three are joined, so that two numbers are not taken for one. */
    private static String ungrouped(String digits) {
        return GROUPED.matcher(digits).matches() ? digits.replaceAll("\\h", "") : digits;
    }

    private static Duration parseDuration(String text) {
        Matcher parts = DURATION.matcher(text);
        require(parts.matches());
        String amount = ungrouped(parts.group(1)) + Objects.requireNonNullElse(parts.group(2), "");
        String unit = parts.group(3);
        // Read as under four days, a retention of 3.650d would purge ten years of records. Seconds do come in
        // thousandths.
        if (!unit.equals("s") && POINT_OR_THOUSANDS.matcher(amount).matches()) {
            throw new Ambiguous("write %s%s if the point separates thousands, or else %s0%s"
                    .formatted(amount.replace(".", ""), unit, amount, unit));
        }
        Duration one =
                switch (unit) {
                    case "ms" -> Duration.ofMillis(1);
                    case "s" -> Duration.ofSeconds(1);
                    case "m" -> Duration.ofMinutes(1);
                    case "h" -> Duration.ofHours(1);
                    case "d" -> Duration.ofDays(1);
                    default -> Duration.ofDays(365);
                };
        return Duration.ofMillis(new BigDecimal(amount)
                .multiply(BigDecimal.valueOf(one.toMillis()))
                .longValueExact());
    }

    private static int parseCodePoint(String text) {
        Matcher name = CODE_POINT.matcher(text);
        if (!name.matches()) {
            return integer(0, 63).parser().apply(text);
        }
        if (name.group(1) != null) {
            return 8 * Integer.parseInt(name.group(1));
        }
        return name.group(2) == null
                ? EXPEDITED_FORWARDING
                : 8 * Integer.parseInt(name.group(2)) + 2 * Integer.parseInt(name.group(3));
    }
}
