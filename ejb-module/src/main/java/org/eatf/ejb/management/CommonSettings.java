package org.eatf.ejb.management;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Setting;
import org.eatf.settings.Settings;

/** The settings that decide what happens to a call, and so must be the same on whichever node serves it. */
final class CommonSettings {
    /** These may suit a node's site or size. */
    private static final List<Setting<?>> OWN = List.of(Catalogue.SIP_NEXT_HOP, Catalogue.MAX_CALLS);

    private CommonSettings() {}

    static Map<String, String> of(Settings settings) {
        Map<String, String> common = new TreeMap<>();
        for (Setting<?> setting : Catalogue.all()) {
            if (setting.live() && !OWN.contains(setting)) {
                common.put(setting.key(), settings.display(setting));
            }
        }
        return common;
    }

    /** By their meaning: {@code 8s} is {@code 8000ms}, and the order of a list does not count. */
    static boolean agree(String key, String one, String other) {
        if (one.equals(other) || one.isEmpty() || other.isEmpty()) {
            return one.equals(other);
        }
        try {
            return meaning(key, one).equals(meaning(key, other));
        } catch (IllegalArgumentException | ArithmeticException ofAnotherRelease) {
            return false;
        }
    }

    private static Object meaning(String key, String text) {
        Object value = Catalogue.find(key).orElseThrow().syntax().parser().apply(text);
        return value instanceof List<?> list ? Set.copyOf(list) : value;
    }
}
