package org.eatf.callcontrol.internal.dialog;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.random.RandomGenerator;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** One step under way, as the lower layers see it: the dialogs that it changes, and the effects that it has gathered. */
public class Turn {
    public final Dialogs dialogs;
    public final Exchanges exchanges;
    public final Instant now;
    public final CallSettings settings;
    public final RandomGenerator random;

    private final UUID callId;
    private final List<Effect> facts = new ArrayList<>();
    private final List<Effect> actions = new ArrayList<>();
    private boolean closingAll;

    protected Turn(UUID callId, Dialogs dialogs, Instant now, CallSettings settings, RandomGenerator random) {
        this.callId = callId;
        this.dialogs = dialogs;
        this.exchanges = dialogs.exchanges;
        this.now = now;
        this.settings = settings;
        this.random = random;
    }

    public void send(SipMessage message) {
        actions.add(new Effect.Send(message));
    }

    public void cause(Effect effect) {
        actions.add(effect);
    }

    public void audit(Fact fact) {
        facts.add(new Effect.Audit(fact));
    }

    public void decide(DecisionKind kind, String detail) {
        audit(new Fact.Decision(callId, kind, detail));
    }

    public boolean isDue(@Nullable Instant deadline) {
        return deadline != null && !deadline.isAfter(now);
    }

    public String newTag() {
        return Identifiers.tag(callId, random);
    }

    public String newVia() {
        return Identifiers.via(random);
    }

    /** When to try again after a 491: later for the side that chose the Call-ID (RFC 3261 14.1). */
    public Instant afterGlare(Dialog dialog) {
        return now.plusMillis(10L * (dialog.leg == Leg.REMOTE ? random.nextInt(210, 401) : random.nextInt(1, 201)));
    }

    /** The rest of this step closes every dialog, so no INVITE needs a PRACK to keep it alive. */
    public void beginClosingAll() {
        closingAll = true;
    }

    boolean isClosingAll() {
        return closingAll;
    }

    public List<Effect> effects() {
        List<Effect> effects = new ArrayList<>(facts);
        effects.addAll(actions);
        return List.copyOf(effects);
    }
}
