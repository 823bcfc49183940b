package org.eatf.callcontrol.internal.session;

import java.time.Instant;
import java.util.UUID;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.internal.dialog.Turn;
import org.jspecify.annotations.Nullable;

/** One step under way, with the copy of the call that it changes. */
public final class CallTurn extends Turn {
    public final CallState call;

    private final Function<UUID, @Nullable CallState> otherCalls;

    public CallTurn(
            CallState call,
            Instant now,
            CallSettings settings,
            RandomGenerator random,
            Function<UUID, @Nullable CallState> otherCalls) {
        super(call.id, call.dialogs, now, settings, random);
        this.call = call;
        this.otherCalls = otherCalls;
    }

    /** This call or another live one; null if there is none. */
    public @Nullable CallState find(UUID callId) {
        return callId.equals(call.id) ? call : otherCalls.apply(callId);
    }
}
