package org.eatf.callcontrol.identity.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A caller as a person types it, and the {@linkplain #keyOf keys} that it stands for.
 *
 * @param key that of the text as it was typed
 * @param whole keys that match as they are
 * @param beginnings a key matches if it begins with one of these
 * @param ending a number matches if it ends in this
 * @param national a number matches if this follows its country code
 */
public record TypedCaller(
        String key,
        boolean isNumber,
        List<String> whole,
        List<String> beginnings,
        @Nullable String ending,
        @Nullable String national) {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Z}\\p{Pd}\\p{Cf}.()/<>\"]");
    private static final Pattern NUMBER = Pattern.compile("(?i)(?:tel:|sips?:)?(\\+?)(\\d+)(?:[;@].*)?");

    /** The country codes of one and two digits in E.164. Any other has three. */
    private static final Pattern COUNTRY_CODE =
            Pattern.compile("[17]|2[07]|3[0-469]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58]|\\d{3}");

    /** Fewer digits would match strangers. */
    private static final int SHORTEST_ENDING = 6;

    private static final int SHORTEST_BEGINNING = 3;

    /** Throws an {@link IllegalArgumentException} that says what is wrong. */
    public static TypedCaller of(String typed) {
        String text = typed.strip().replaceFirst("^[\"<](.*)[\">]$", "$1");
        boolean open = text.endsWith("*");
        text = open ? text.substring(0, text.length() - 1).strip() : text;
        String key = keyOf(text);
        if (key.length() < (open ? SHORTEST_BEGINNING : 1)) {
            throw new IllegalArgumentException(
                    open ? "'" + typed + "' needs at least 3 digits before its *" : "it is empty");
        }
        Matcher number =
                NUMBER.matcher(SEPARATORS.matcher(text.replace("(0)", "")).replaceAll(""));
        if (!number.matches()) {
            List<String> uris = List.of(key, "sip:" + key);
            return new TypedCaller(key, false, open ? List.of() : uris, open ? uris : List.of(), null, null);
        }
        return ofNumber(key, !number.group(1).isEmpty(), number.group(2), open);
    }

    private static TypedCaller ofNumber(String key, boolean hasPlus, String digits, boolean open) {
        List<String> forms = new ArrayList<>(List.of(key));
        String ending = null;
        String national = null;
        if (hasPlus || digits.startsWith("00")) {
            forms.addAll(formsOfInternational(digits.replaceFirst("^00", ""), open));
        } else if (open && key.startsWith("0")) {
            // After a trunk prefix the country may be any.
            national = key.substring(1);
        } else if (open) {
            // North America has none, and its numbers are the only others tried.
            forms.add("1" + key);
        } else {
            String significant = key.replaceFirst("^0", "");
            ending = significant.length() < SHORTEST_ENDING ? null : significant;
        }
        List<String> distinct = forms.stream().distinct().toList();
        return new TypedCaller(key, true, open ? List.of() : distinct, open ? distinct : List.of(), ending, national);
    }

    /** A network may have given the number in its national form. */
    private static List<String> formsOfInternational(String digits, boolean open) {
        String national = withoutCountryCode(digits);
        if (national.length() < (open ? SHORTEST_BEGINNING : SHORTEST_ENDING)) {
            return digits.isEmpty() ? List.of() : List.of(digits, "00" + digits);
        }
        return open
                ? List.of(digits, "00" + digits, "0" + national)
                : List.of(digits, "00" + digits, "0" + national, national);
    }

    /** With one for each country, if it is {@link #national}. */
    public List<String> everyBeginning() {
        Stream<String> codes = IntStream.range(1, national == null ? 0 : 1000)
                .mapToObj(Integer::toString)
                .filter(code -> withoutCountryCode(code).isEmpty()
                        && COUNTRY_CODE.matcher(code).matches());
        return Stream.concat(beginnings.stream(), codes.map(code -> code + national))
                .toList();
    }

    private static String withoutCountryCode(String digits) {
        Matcher code = COUNTRY_CODE.matcher(digits);
        return code.lookingAt() ? digits.substring(code.end()) : "";
    }

    /** The digits of a number, bare or in a URI; anything else in lower case. */
    public static String keyOf(String caller) {
        Matcher number = NUMBER.matcher(SEPARATORS.matcher(caller).replaceAll(""));
        return number.matches() ? number.group(2) : caller.toLowerCase(Locale.ROOT);
    }

    public boolean matches(String caller) {
        String other = keyOf(caller);
        return whole.contains(other)
                || beginnings.stream().anyMatch(other::startsWith)
                || (national != null
                        && !other.startsWith("0")
                        && withoutCountryCode(other).startsWith(national))
                || (ending != null && other.endsWith(ending) && other.chars().allMatch(Character::isDigit));
    }
}
