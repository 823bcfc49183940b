package org.eatf.callcontrol;

import java.time.Instant;
import java.util.List;
import org.eatf.callcontrol.call.Call;
import org.jspecify.annotations.Nullable;

/**
 * The result of one event. Store the call and publish its listing before carrying out the effects.
 *
 * @param call null once nothing of the call is left
 * @param wakeAt when it next needs a {@link Event.Tick}; null with the call
 * @param listing its entry in the directory; null with the call
 */
public record Step(
        @Nullable Call call,
        List<Effect> effects,
        @Nullable Instant wakeAt,
        @Nullable Listing listing) {}
