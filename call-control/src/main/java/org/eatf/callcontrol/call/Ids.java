package org.eatf.callcontrol.call;

import java.util.UUID;
import java.util.random.RandomGenerator;
import org.eatf.callcontrol.internal.dialog.Identifiers;
import org.jspecify.annotations.Nullable;

/** @deprecated {@code CallControl} is the way into call control. This is a view of {@link Identifiers}. */
@Deprecated
public final class Ids {
    private Ids() {}

    public static UUID uuid(RandomGenerator random) {
        return Identifiers.uuid(random);
    }

    public static @Nullable UUID callOf(String tag) {
        return Identifiers.callOf(tag);
    }

    public static String token(RandomGenerator random) {
        return Identifiers.token(random);
    }

    public static String via(RandomGenerator random) {
        return Identifiers.via(random);
    }
}
