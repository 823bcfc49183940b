package org.eatf.login.internal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An attempt to log in.
 *
 * @param user null if no user has the name that was given, which may then be a password and is not passed on
 * @param atConsole false for the management port
 */
public record Login(Instant at, @Nullable String user, boolean atConsole, Outcome outcome) {

    /** How it ended. */
    public enum Outcome {
        ACCEPTED,
        REFUSED,
        /** Refused, and WildFly now refuses this user whatever the password. */
        LOCKED_OUT
    }
}
