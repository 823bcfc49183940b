package org.eatf.settings;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigValue;
import org.eclipse.microprofile.config.spi.ConfigProviderResolver;

/** The checked settings at one moment. Immutable. */
public final class Settings {
    private static final String DEFAULT = "default";

    private record Entry(String text, String source, Object value) {}

    private final List<Source> sources;
    private final Optional<Path> file;
    private final Map<String, String> liveChanges;
    private final Map<String, Entry> entries = new HashMap<>();

    private Settings(List<Source> sources, Optional<Path> file, Map<String, String> liveChanges) {
        this.sources = sources;
        this.file = file;
        this.liveChanges = Map.copyOf(liveChanges);
        Config config = ConfigProviderResolver.instance()
                .getBuilder()
                .withSources(sources.toArray(Source[]::new))
                .withSources(Source.NO_EXPRESSIONS, Source.liveChanges(liveChanges))
                .build();
        for (Setting<?> setting : Catalogue.all()) {
            ConfigValue given = config.getConfigValue(setting.key());
            if (given.getValue() == null || given.getValue().isEmpty()) {
                setting.defaultText().ifPresent(text -> put(setting, text, DEFAULT));
            } else {
                put(setting, given.getValue(), given.getSourceName());
            }
        }
    }

    /**
     * Reads the settings of this process.
     *
     * @throws SettingsException if one is wrong
     */
    public static Settings load() {
        return load(System.getenv(), System.getProperties());
    }

    /** Reads the settings that a process with this environment would have. */
    public static Settings load(Map<String, String> environment) {
        return load(environment, new Properties());
    }

    /** Every setting at its default. It reads nothing. */
    public static Settings defaults() {
        return new Settings(List.of(), Optional.empty(), Map.of());
    }

    static Settings load(Map<String, String> environment, Properties systemProperties) {
        List<Source> sources =
                new ArrayList<>(List.of(Source.environment(environment), Source.systemProperties(systemProperties)));
        String named = environment.getOrDefault(Source.CONFIG_VARIABLE, "");
        Optional<Path> file = named.isBlank()
                ? Optional.of(dataDir(sources).resolve("eatf.properties")).filter(Files::exists)
                : Optional.of(Path.of(named).toAbsolutePath());
        file.ifPresent(path -> sources.add(Source.file(path.toString(), SettingsFile.read(path))));
        Settings settings = new Settings(sources, file, LiveSettings.readChanges(dataDir(sources)));
        CrossChecks.check(settings);
        return settings;
    }

    /** The value of a setting that has a default. */
    public <T> T get(Setting<T> setting) {
        return find(setting).orElseThrow(() -> new IllegalStateException(setting.key() + " has no default"));
    }

    /** The value, or nothing if the setting is not given and has no default. */
    @SuppressWarnings("unchecked")
    public <T> Optional<T> find(Setting<T> setting) {
        return entry(setting).map(entry -> (T) entry.value());
    }

    /** The value as it was written, with secrets hidden, or an empty string if there is none. */
    public String display(Setting<?> setting) {
        return entry(setting).map(entry -> setting.display(entry.text())).orElse("");
    }

    /** Where the value came from: "default", the file's path, "environment", "system property" or "live change". */
    public String source(Setting<?> setting) {
        return entry(setting).map(Entry::source).orElse(DEFAULT);
    }

    public Path dataDir() {
        return get(Catalogue.DATA_DIR);
    }

    /** The settings file that was read, if any. */
    public Optional<Path> file() {
        return file;
    }

    /** Whether the settings file holds a secret, even one that another source overrides. */
    public boolean fileHoldsSecret() {
        return sources.stream().filter(source -> !source.outranksFile()).anyMatch(Source::holdsSecret);
    }

    /** This node's name in the audit trail. */
    public String node() {
        return find(Catalogue.NODE).orElseGet(Settings::hostName);
    }

    /** The variables that give another process, in the same working directory, these settings. */
    public Map<String, String> environment() {
        Map<String, String> variables = new HashMap<>();
        for (Setting<?> setting : Catalogue.all()) {
            sources.stream()
                    .filter(source -> source.outranksFile() && source.entries().containsKey(setting.key()))
                    .max(Comparator.comparingInt(Source::ordinal))
                    .ifPresent(source -> variables.put(setting.environmentName(), source.getValue(setting.key())));
        }
        variables.put(Catalogue.DATA_DIR.environmentName(), dataDir().toString());
        file.ifPresent(path -> variables.put(Source.CONFIG_VARIABLE, path.toString()));
        return variables;
    }

    boolean isGiven(Setting<?> setting) {
        return !source(setting).equals(DEFAULT);
    }

    Map<String, String> liveChanges() {
        return liveChanges;
    }

    Settings withLiveChanges(Map<String, String> changes) {
        Settings changed = new Settings(sources, file, changes);
        CrossChecks.check(changed);
        return changed;
    }

    private Optional<Entry> entry(Setting<?> setting) {
        return Optional.ofNullable(entries.get(setting.key()));
    }

    private void put(Setting<?> setting, String text, String source) {
        entries.put(setting.key(), new Entry(text, source, setting.parse(text, source)));
    }

    private static Path dataDir(List<Source> sources) {
        return new Settings(sources, Optional.empty(), Map.of()).dataDir();
    }

    /** The kernel's answer comes first because it needs no DNS. */
    private static String hostName() {
        Path kernel = Path.of("/proc/sys/kernel/hostname");
        try {
            return Files.isReadable(kernel)
                    ? Files.readString(kernel).strip()
                    : InetAddress.getLocalHost().getHostName();
        } catch (IOException e) {
            throw new SettingsException("eatf.node is not set and the host name is unknown: expected a name");
        }
    }
}
