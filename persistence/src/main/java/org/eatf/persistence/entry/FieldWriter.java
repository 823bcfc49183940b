package org.eatf.persistence.entry;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Takes a record's fields in order, under their column names. */
public interface FieldWriter {

    void text(String name, @Nullable String value);

    void bytes(String name, byte @Nullable [] value);

    void integer(String name, @Nullable Integer value);

    void real(String name, @Nullable Double value);

    void flag(String name, @Nullable Boolean value);

    void time(String name, @Nullable Instant value);

    void id(String name, @Nullable UUID value);
}
