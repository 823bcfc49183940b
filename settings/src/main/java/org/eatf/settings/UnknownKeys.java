package org.eatf.settings;

import java.util.Comparator;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Refuses a name that is not in the catalogue, and offers the nearest one that is. */
final class UnknownKeys {
    private UnknownKeys() {}

    static Setting<?> checkKey(String key, String value, String source) {
        return check(key, value, source, Setting::key);
    }

    static Setting<?> checkVariable(String name, String value) {
        return check(name, value, "environment", Setting::environmentName);
    }

    private static Setting<?> check(String name, String value, String source, Function<Setting<?>, String> spelling) {
        for (Setting<?> setting : Catalogue.all()) {
            if (spelling.apply(setting).equals(name)) {
                return setting;
            }
        }
        Setting<?> nearest = Catalogue.all().stream()
                .min(Comparator.comparingInt(setting -> distance(simplify(name), simplify(setting.key()))))
                .orElseThrow();
        boolean secret = simplify(name).matches(".*(pass|pwd|secret|token|community|key).*");
        throw new SettingsException("%s is not a setting (value \"%s\", %s): expected a known one, such as %s"
                .formatted(name, secret ? "(hidden)" : nearest.display(value), source, spelling.apply(nearest)));
    }

    private static String simplify(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    /** Levenshtein's. */
    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replace = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
