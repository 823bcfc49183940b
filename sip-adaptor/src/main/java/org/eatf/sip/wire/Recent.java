package org.eatf.sip.wire;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that forgets its least recently used entry when it is full, so that peers cannot make it grow. */
public final class Recent {
    private static final int CAPACITY = 1024;

    private Recent() {}

    public static <K, V> Map<K, V> map() {
        return new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
                return size() > CAPACITY;
            }
        };
    }
}
