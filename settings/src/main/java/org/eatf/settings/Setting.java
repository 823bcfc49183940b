package org.eatf.settings;

import java.util.Locale;
import java.util.Optional;

/** One key of the {@link Catalogue}. */
public record Setting<T>(String key, Syntax<T> syntax, Optional<String> defaultText, boolean secret, boolean live) {

    static <T> Setting<T> of(String key, Syntax<T> syntax) {
        return new Setting<>(key, syntax, Optional.empty(), false, false);
    }

    Setting<T> orElse(String text) {
        return new Setting<>(key, syntax, Optional.of(text), secret, live);
    }

    Setting<T> asSecret() {
        return new Setting<>(key, syntax, defaultText, true, live);
    }

    /** May change while the server runs. */
    Setting<T> asLive() {
        return new Setting<>(key, syntax, defaultText, secret, true);
    }

    /** The variable that overrides the file, by MicroProfile Config's rule. */
    public String environmentName() {
        return key.replaceAll("[^a-z0-9]", "_").toUpperCase(Locale.ROOT);
    }

    /** The text as it may be shown: a secret is hidden, and so is a password inside a URL or among JVM options. */
    public String display(String text) {
        if (secret) {
            return "(hidden)";
        }
        // Only in a URL does an ampersand end a password.
        return text.replaceAll("(?s)((?:^|\\s)-\\S*?(?i:password)=).*", "$1(hidden)")
                .replaceAll("(?i)(password=)[^&]*", "$1(hidden)")
                .replaceAll("(//[^/:@]*:)[^/]*@", "$1(hidden)@");
    }

    boolean hasSecretIn(String text) {
        return !text.isEmpty() && !display(text).equals(text);
    }

    T parse(String text, String source) {
        try {
            return syntax.parser().apply(text);
        } catch (IllegalArgumentException | ArithmeticException e) {
            String advice = e instanceof Syntax.Ambiguous ? "; " + e.getMessage() : "";
            throw new SettingsException("%s is \"%s\" (%s): expected %s%s"
                    .formatted(key, display(text), source, syntax.expectation(), advice));
        }
    }
}
