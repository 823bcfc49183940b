package org.eatf.settings;

import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;

/** One place that settings come from, with its keys already checked. The highest ordinal wins. */
record Source(String name, int ordinal, Map<String, String> entries) implements ConfigSource {
    static final String CONFIG_VARIABLE = "EATF_CONFIG";

    /** A dollar sign in a password must stay a dollar sign. */
    static final Source NO_EXPRESSIONS = new Source("", 0, Map.of("mp.config.property.expressions.enabled", "false"));

    static Source file(String name, Map<String, String> entries) {
        return new Source(name, DEFAULT_ORDINAL, entries);
    }

    static Source environment(Map<String, String> variables) {
        Map<String, String> entries = new HashMap<>();
        new TreeMap<>(variables).forEach((name, value) -> {
            if (name.startsWith("EATF_") && !name.equals(CONFIG_VARIABLE)) {
                entries.put(UnknownKeys.checkVariable(name, value).key(), SettingsFile.trim(value));
            }
        });
        return new Source("environment", 300, entries);
    }

    static Source systemProperties(Properties properties) {
        Map<String, String> entries = new HashMap<>();
        for (String key : properties.stringPropertyNames()) {
            if (key.startsWith("eatf.")) {
                String value = properties.getProperty(key, "");
                entries.put(UnknownKeys.checkKey(key, value, "system property").key(), SettingsFile.trim(value));
            }
        }
        return new Source("system property", 400, entries);
    }

    static Source liveChanges(Map<String, String> entries) {
        return new Source("live change", 500, entries);
    }

    boolean outranksFile() {
        return ordinal > DEFAULT_ORDINAL;
    }

    boolean holdsSecret() {
        return Catalogue.all().stream()
                .anyMatch(setting -> setting.hasSecretIn(entries.getOrDefault(setting.key(), "")));
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public int getOrdinal() {
        return ordinal;
    }

    @Override
    public Set<String> getPropertyNames() {
        return entries.keySet();
    }

    @Override
    public @Nullable String getValue(String key) {
        return entries.get(key);
    }
}
