package org.eatf.callcontrol.internal.session;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.identity.DeviceId;
import org.eatf.callcontrol.message.SipMessage;

/**
 * What the directory finds a call by. They change only with a transfer, so the steps between share one set.
 *
 * @param ofTargetInvite those of the MSC's INVITE, unless its transfer has failed or been undone
 */
record Keys(List<String> ofTargetInvite, Set<String> all) implements Serializable {

    static Keys of(Origin origin, List<String> ofTargetInvite) {
        Set<String> all = new HashSet<>(origin.inviteKeys());
        all.addAll(ofTargetInvite);
        DeviceId device = origin.device();
        if (device != null) {
            all.add(Listing.deviceKey(device));
        }
        for (String number : origin.numbers()) {
            all.add(Listing.numberKey(number));
        }
        return new Keys(ofTargetInvite, Set.copyOf(all));
    }

    static List<String> ofInvite(SipMessage invite) {
        return List.of(Listing.inviteKey(invite), Listing.transactionKey(invite));
    }
}
