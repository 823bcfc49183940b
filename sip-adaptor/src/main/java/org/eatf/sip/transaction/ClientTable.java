package org.eatf.sip.transaction;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.sip.message.Request;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.internal.Rewriting;
import org.eatf.sip.wire.Counter;
import org.jspecify.annotations.Nullable;

/** Finds the client transaction of a response, by one look-up. Only the loop may change it. */
final class ClientTable {

    private record Key(String branch, String method) {

        static Key of(SipMessage message) {
            return new Key(message.branch(), message.method());
        }
    }

    private final Map<Key, ClientTransaction> live = new ConcurrentHashMap<>();
    private final Map<String, OutgoingRequest> unansweredInvites = new HashMap<>();

    /** Requests other than INVITE that have their final response, for Timer K. A key is a fraction of a transaction. */
    private final Remnants<Key, Boolean> completed;

    private final Transactions layer;

    ClientTable(Transactions layer) {
        this.layer = layer;
        completed = new Remnants<>(layer.timers, Timer.TIMER_K);
    }

    void receive(SipMessage response) {
        Key key = Key.of(response);
        ClientTransaction transaction = live.get(key);
        if (transaction == null ? completed.get(key) != null : transaction.receive(response)) {
            return;
        }
        SipMessage restored = Rewriting.restoreBranch(response);
        if (response.isSuccess() && response.is(Request.INVITE)) {
            layer.user.response(restored, null);
        } else if (transaction == null) {
            layer.counters.add(Counter.STRAY_RESPONSES);
            // A late word from a server that was given up must not end the INVITE that another one has.
            if (invite(restored.branch()) == null) {
                layer.user.response(restored, null);
            }
        }
    }

    void add(SipMessage sent, ClientTransaction transaction) {
        live.put(Key.of(sent), transaction);
    }

    void remove(SipMessage sent, ClientTransaction transaction) {
        live.remove(Key.of(sent), transaction);
    }

    void complete(SipMessage sent) {
        completed.put(Key.of(sent), true);
    }

    void addInvite(OutgoingRequest invite) {
        unansweredInvites.put(invite.getBranchId(), invite);
    }

    void removeInvite(OutgoingRequest invite) {
        unansweredInvites.remove(invite.getBranchId(), invite);
    }

    @Nullable
    OutgoingRequest invite(String branch) {
        return unansweredInvites.get(branch);
    }

    int size() {
        return live.size() + completed.size();
    }
}
