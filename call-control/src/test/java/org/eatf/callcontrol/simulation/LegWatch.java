package org.eatf.callcontrol.simulation;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.message.SipMessage;

/** One leg as it looks at the EATF's edge: its initial INVITE and its dialogs. */
final class LegWatch {

    final CallWatch call;
    final Leg leg;
    final Map<String, DialogWatch> dialogs = new LinkedHashMap<>();
    SipMessage invite;

    /** The final status of the initial INVITE; 0 before it has one. */
    int status;

    /** Set for an access leg that has given way to the other, whose BYE may still be waiting for an ACK. */
    boolean replaced;

    LegWatch(CallWatch call, Leg leg) {
        this.call = call;
        this.leg = leg;
    }

    boolean isUp() {
        return status == 0 || (status < 300 && !replaced && serving() != null);
    }

    /** The confirmed dialog that has not ended, or null. */
    DialogWatch serving() {
        return dialogs.values().stream()
                .filter(dialog -> dialog.confirmed && !dialog.ended)
                .findFirst()
                .orElse(null);
    }

    /** Null for a message outside any dialog. */
    DialogWatch dialogOf(SipMessage message) {
        String tag = message.fromTag().equals(invite.fromTag()) ? message.toTag() : message.fromTag();
        if (tag.isEmpty() || (!dialogs.containsKey(tag) && !(isInitial(message) && message.status() < 300))) {
            return null;
        }
        return dialogs.computeIfAbsent(tag, created -> {
            DialogWatch dialog = new DialogWatch(leg);
            dialog.see(invite, leg == Leg.REMOTE, false);
            return dialog;
        });
    }

    /** Whether it is a response to the initial INVITE. */
    boolean isInitial(SipMessage message) {
        return !message.isRequest() && message.is("INVITE") && message.branch().equals(invite.branch());
    }
}
