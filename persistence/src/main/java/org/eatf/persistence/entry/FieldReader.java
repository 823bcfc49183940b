package org.eatf.persistence.entry;

import java.time.Instant;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives a record's fields, asked for in the order in which they were written. */
public interface FieldReader {

    @Nullable
    String text(String name);

    byte @Nullable [] bytes(String name);

    @Nullable
    Integer integer(String name);

    @Nullable
    Double real(String name);

    @Nullable
    Boolean flag(String name);

    @Nullable
    Instant time(String name);

    @Nullable
    UUID id(String name);

    /** Throws {@link IllegalArgumentException} if the field is null. */
    static <T> T required(String name, Function<String, @Nullable T> field) {
        T value = field.apply(name);
        if (value == null) {
            throw new IllegalArgumentException(name + " is missing");
        }
        return value;
    }
}
