package org.eatf.ejb.management;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Checks what was typed into a console, which sends an empty field as null or as an empty string. */
final class Arguments {
    private static final int LONGEST = 500;

    private Arguments() {}

    static String orEmpty(@Nullable String text) {
        return text == null ? "" : text.strip();
    }

    static String required(String name, @Nullable String given) {
        String text = orEmpty(given);
        if (text.isEmpty() || text.length() > LONGEST || text.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(
                    "Give the " + name + ", as one line of up to " + LONGEST + " characters");
        }
        return text;
    }

    static UUID callId(@Nullable String given) {
        String text = required("call id", given);
        if (!text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" is no call id: expected a UUID, as the list of calls shows");
        }
        return UUID.fromString(text);
    }
}
