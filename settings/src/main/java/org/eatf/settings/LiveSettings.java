package org.eatf.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a running server. A change is checked, stored in the data directory, and then published; it outranks
 * the file and the environment until it is reset. Any thread may call.
 */
public final class LiveSettings {
    private static final String FILE = "live.properties";

    private final List<Consumer<Settings>> listeners = new CopyOnWriteArrayList<>();
    private volatile Settings current;

    public LiveSettings(Settings initial) {
        current = initial;
    }

    public Settings current() {
        return current;
    }

    /** A value that follows the settings, worked out once for each change, so that reading it costs nothing. */
    public synchronized <T> Supplier<T> derive(Function<Settings, T> derivation) {
        AtomicReference<T> value = new AtomicReference<>(derivation.apply(current));
        listeners.add(changed -> value.set(derivation.apply(changed)));
        return () -> Objects.requireNonNull(value.get());
    }

    /**
     * Gives a setting a new value. An empty one stands for its default.
     *
     * @throws SettingsException if the key is unknown or needs a restart, or the value is wrong
     * @throws IOException if the change cannot be stored; nothing has changed then
     */
    public synchronized void change(String key, String text) throws IOException {
        apply(changesWith(key, text));
    }

    /** Forgets a change, so that the file or the environment counts again. Throws as {@link #change} does. */
    public synchronized void reset(String key) throws IOException {
        apply(changesWith(key, null));
    }

    /** Refuses what {@link #change} would, or with no text {@link #reset}, and changes nothing. */
    public void check(String key, @Nullable String text) {
        current.withLiveChanges(changesWith(key, text));
    }

    static Map<String, String> readChanges(Path dataDir) {
        Path file = dataDir.resolve(FILE);
        if (!Files.exists(file)) {
            return Map.of();
        }
        Map<String, String> changes = SettingsFile.read(file);
        String format = changes.remove(Catalogue.FORMAT.key());
        Catalogue.FORMAT.parse(format == null ? "" : format, file.toString());
        changes.forEach((key, text) -> requireLive(key, text, file.toString()));
        return changes;
    }

    private Map<String, String> changesWith(String key, @Nullable String text) {
        requireLive(key, text == null ? "" : text, "live change");
        Map<String, String> changes = new TreeMap<>(current.liveChanges());
        if (text == null) {
            changes.remove(key);
        } else if (text.chars().anyMatch(Character::isISOControl)) {
            throw new SettingsException(key + " is \"" + text + "\" (live change): expected one line of text");
        } else {
            changes.put(key, SettingsFile.trim(text));
        }
        return changes;
    }

    private void apply(Map<String, String> changes) throws IOException {
        Settings next = current.withLiveChanges(changes);
        StringBuilder text =
                new StringBuilder("# Changes made while the server ran. They outrank all other settings.\n");
        text.append(Catalogue.FORMAT.key()).append("=1\n");
        changes.forEach(
                (key, value) -> text.append(key).append('=').append(value).append('\n'));
        PrivateFiles.write(next.dataDir().resolve(FILE), text.toString());
        current = next;
        listeners.forEach(listener -> listener.accept(next));
    }

    private static void requireLive(String key, String text, String source) {
        if (!UnknownKeys.checkKey(key, text, source).live()) {
            throw new SettingsException(key + " cannot change while the server runs: set it in the file and restart");
        }
    }
}
