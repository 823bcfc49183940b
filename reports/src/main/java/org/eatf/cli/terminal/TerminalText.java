package org.eatf.cli.terminal;

import java.util.Locale;

/** Spells out the characters that would steer a terminal, or hide or reorder text for a reader. */
public final class TerminalText {
    private TerminalText() {}

    /** One line in which ESC reads {@code \x1b}, a line feed {@code \x0a}, and so on. */
    public static String safe(String text) {
        if (text.codePoints().noneMatch(TerminalText::isUnsafe)) {
            return text;
        }
        StringBuilder shown = new StringBuilder();
        text.codePoints().forEach(c -> shown.append(isUnsafe(c) ? spelled(c) : Character.toString(c)));
        return shown.toString();
    }

    private static boolean isUnsafe(int c) {
        int type = Character.getType(c);
        return type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.SURROGATE
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR;
    }

    private static String spelled(int c) {
        return String.format(Locale.ROOT, c <= 0xff ? "\\x%02x" : "\\u{%x}", c);
    }
}
