package org.eatf.callcontrol.message;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The grammar that header values share: comma lists, addresses and parameters (RFC 3261 7.3.1, 20.10). */
public final class HeaderText {

    private HeaderText() {}

    /** The non-empty items of a comma-separated value. */
    public static List<String> items(String value) {
        List<String> items = new ArrayList<>(2);
        for (String part : split(value, ',')) {
            String item = part.trim();
            if (!item.isEmpty()) {
                items.add(item);
            }
        }
        return items;
    }

    /** The value without its parameters. */
    public static String head(String value) {
        return split(value, ';').get(0).trim();
    }

    /** A parameter's value without its quotes; empty for a flag, null if it is absent. Letter case of the name is free. */
    public static @Nullable String parameter(String value, String name) {
        List<String> parts = split(value, ';');
        for (int i = 1; i < parts.size(); i++) {
            String part = parts.get(i);
            if (isNamed(part, name)) {
                int equals = part.indexOf('=');
                return equals < 0 ? "" : unquoted(part.substring(equals + 1).trim());
            }
        }
        return null;
    }

    /** The address with this tag in place of any other; an empty tag leaves it with none. */
    public static String withTag(String address, String tag) {
        List<String> parts = split(address, ';');
        StringBuilder text = new StringBuilder(parts.get(0));
        for (String part : parts.subList(1, parts.size())) {
            if (!isNamed(part, "tag")) {
                text.append(';').append(part);
            }
        }
        return tag.isEmpty()
                ? text.toString()
                : text.append(";tag=").append(tag).toString();
    }

    /** The URI of an address, with or without angle brackets. */
    public static String uri(String address) {
        String head = head(address);
        int open = head.lastIndexOf('<');
        if (open < 0) {
            return head;
        }
        int close = head.indexOf('>', open);
        return head.substring(open + 1, close < 0 ? head.length() : close).trim();
    }

    /** The decimal number that the text starts with, or -1 if there is none or it is absurdly long. */
    public static long number(String text) {
        int start = 0;
        while (start + 1 < text.length() && text.charAt(start) == '0' && isDigit(text.charAt(start + 1))) {
            start++;
        }
        int end = start;
        while (end < text.length() && isDigit(text.charAt(end))) {
            end++;
        }
        return end == start || end - start > 12 ? -1 : Long.parseLong(text, start, end, 10);
    }

    /** The value of a run of digits, or -1 if the text is anything else or above {@code most}. */
    public static long number(String digits, long most) {
        for (int at = 0; at < digits.length(); at++) {
            if (!isDigit(digits.charAt(at))) {
                return -1;
            }
        }
        long value = number(digits);
        return value > most ? -1 : value;
    }

    /** Whether it is a token of RFC 3261 25.1. */
    public static boolean isToken(String text) {
        return isAlphanumericOr("-.!%*_+`'~", text);
    }

    /** Whether the text is not empty, and has only ASCII letters, digits and these marks. */
    public static boolean isAlphanumericOr(String marks, String text) {
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (!isDigit(c) && (c < 'a' || c > 'z') && (c < 'A' || c > 'Z') && marks.indexOf(c) < 0) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** The pieces between runs of white space. */
    public static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= text.length(); at++) {
            if (at == text.length() || text.charAt(at) <= ' ') {
                if (at > start) {
                    words.add(text.substring(start, at));
                }
                start = at + 1;
            }
        }
        return words;
    }

    /** One of {@link #words}; empty if there are not so many. */
    public static String word(String text, int index) {
        int start = 0;
        int end = 0;
        for (int word = 0; word <= index; word++) {
            start = end;
            while (start < text.length() && text.charAt(start) <= ' ') {
                start++;
            }
            end = start;
            while (end < text.length() && text.charAt(end) > ' ') {
                end++;
            }
        }
        return text.substring(start, end);
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** Whether a parameter, with or without a value, has this name. */
    public static boolean isNamed(String parameter, String name) {
        int equals = parameter.indexOf('=');
        return (equals < 0 ? parameter : parameter.substring(0, equals)).trim().equalsIgnoreCase(name);
    }

    private static String unquoted(String text) {
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1)
                : text;
    }

    /**
     * Splits outside quotes and angle brackets, and trims nothing. One that never closes counts as plain text, so that it
     * cannot hide a tag.
     */
    public static List<String> split(String value, char separator) {
        List<String> parts = new ArrayList<>(4);
        if (value.indexOf(separator) < 0) {
            parts.add(value);
            return parts;
        }
        int lastQuote = value.lastIndexOf('"');
        int lastBracket = value.lastIndexOf('>');
        int start = 0;
        int at = 0;
        while (at < value.length()) {
            char c = value.charAt(at);
            if (c == '"' && at < lastQuote) {
                at++;
                while (at < lastQuote && value.charAt(at) != '"') {
                    at += value.charAt(at) == '\\' ? 2 : 1;
                }
                // The last quote closes even if it is escaped.
                at = Math.min(at, lastQuote);
            } else if (c == '<' && at < lastBracket) {
                at = value.indexOf('>', at);
            } else if (c == separator) {
                parts.add(value.substring(start, at));
                start = at + 1;
            }
            at++;
        }
        parts.add(value.substring(start));
        return parts;
    }
}
