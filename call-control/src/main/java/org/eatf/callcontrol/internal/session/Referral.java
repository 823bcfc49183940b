package org.eatf.callcontrol.internal.session;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;

/** A relayed REFER. Its CSeq is the id of the event that reports on it (RFC 3515 2.4.6), and differs on the two legs. */
record Referral(int referrer, long referrerCseq, int referee, long refereeCseq) implements Serializable {

    /** A bound on a call's state. */
    private static final int MAX_KEPT = 16;

    private static final Pattern ID = Pattern.compile("(?i)^refer\\s*+(?=;).*?;\\s*+id\\s*+=\\s*+(\\d++)");

    List<Referral> addedTo(List<Referral> known) {
        List<Referral> all = new ArrayList<>(known);
        all.add(this);
        return List.copyOf(all.subList(Math.max(0, all.size() - MAX_KEPT), all.size()));
    }

    /** A NOTIFY or SUBSCRIBE from this dialog, or a response to one, with the id that the other leg knows. */
    static SipMessage mapped(List<Referral> known, Dialog from, SipMessage message) {
        if (known.isEmpty()) {
            return message;
        }
        boolean fromReferee = message.is("NOTIFY") == message.isRequest();
        return Contents.rewritten(message, Set.of("event"), event -> {
            String value = event.value();
            Matcher id = ID.matcher(value);
            long other = id.find() ? otherId(known, from, fromReferee, HeaderText.number(id.group(1))) : -1;
            return other < 0 ? value : value.substring(0, id.start(1)) + other + value.substring(id.end(1));
        });
    }

    private static long otherId(List<Referral> known, Dialog from, boolean fromReferee, long id) {
        for (Referral referral : known) {
            if (fromReferee && referral.referee == from.id && referral.refereeCseq == id) {
                return referral.referrerCseq;
            }
            if (!fromReferee && referral.referrer == from.id && referral.referrerCseq == id) {
                return referral.refereeCseq;
            }
        }
        return -1;
    }
}
