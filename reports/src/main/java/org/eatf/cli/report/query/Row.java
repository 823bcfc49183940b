package org.eatf.cli.report.query;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Named values in order: text, numbers, booleans, instants, bytes or null. Rows are not typed per view, so that a
 * column added to a view reaches CSV and JSON with no change here.
 */
public final class Row {
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    /** Adds or replaces a value, and returns this row. */
    public Row put(String column, @Nullable Object value) {
        values.put(column, value);
        return this;
    }

    public Row copy() {
        Row copy = new Row();
        copy.values.putAll(values);
        return copy;
    }

    public Map<String, @Nullable Object> values() {
        return Collections.unmodifiableMap(values);
    }

    public @Nullable Object get(String column) {
        if (!values.containsKey(column)) {
            throw new IllegalArgumentException("no column " + column + " among " + values.keySet());
        }
        return values.get(column);
    }

    /** Empty for null. */
    public String text(String column) {
        return Objects.toString(get(column), "");
    }

    public Instant time(String column) {
        return (Instant) required(column);
    }

    public long count(String column) {
        return ((Number) required(column)).longValue();
    }

    public byte[] bytes(String column) {
        return (byte[]) required(column);
    }

    private Object required(String column) {
        return Objects.requireNonNull(get(column), column);
    }
}
