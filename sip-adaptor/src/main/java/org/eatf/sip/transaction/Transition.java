package org.eatf.sip.transaction;

import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/**
 * One arrow of a figure in RFC 3261 17.
 *
 * @param timer replaces the timers that run; null lets them run on
 * @param passUp whether the transaction user gets the response that caused this
 */
record Transition(
        State next, @Nullable Timer timer, @Nullable SipMessage send, boolean passUp) {

    static Transition to(State next) {
        return new Transition(next, null, null, false);
    }

    Transition starting(Timer started) {
        return new Transition(next, started, send, passUp);
    }

    Transition sending(SipMessage message) {
        return new Transition(next, timer, message, passUp);
    }

    Transition passingUp() {
        return new Transition(next, timer, send, true);
    }
}
