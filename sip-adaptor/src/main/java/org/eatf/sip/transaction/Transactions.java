package org.eatf.sip.transaction;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import javax.sip.SipException;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.internal.InviteTransaction;
import org.eatf.callcontrol.message.internal.InviteTransactions;
import org.eatf.sip.internal.MessageChecks;
import org.eatf.sip.internal.Rewriting;
import org.eatf.sip.location.Locator;
import org.eatf.sip.message.VerbatimMessages;
import org.eatf.sip.text.NextHop;
import org.eatf.sip.text.SipText;
import org.eatf.sip.text.Via;
import org.eatf.sip.wire.Counters;
import org.eatf.sip.wire.Flow;
import org.eatf.sip.wire.Loop;
import org.eatf.sip.wire.Network;
import org.jspecify.annotations.Nullable;

/** The transaction layer: it takes the admitted messages from the network, and those of the SBBs for it. */
public final class Transactions implements InviteTransactions {
    final Loop loop;
    final Network network;
    final Locator locator;
    final Counters counters;
    final Timers timers;
    final TransactionUser user;
    final Reachability reachability;
    final ServerTable servers;
    final ClientTable clients;
    final @Nullable InetSocketAddress dispatcher;

    public Transactions(
            Loop loop, Network network, Locator locator, Counters counters, Duration t1, TransactionUser user) {
        this(loop, network, locator, counters, t1, user, null);
    }

    /** Initial INVITEs leave through {@code dispatcher}, unless it is null. */
    public Transactions(
            Loop loop,
            Network network,
            Locator locator,
            Counters counters,
            Duration t1,
            TransactionUser user,
            @Nullable InetSocketAddress dispatcher) {
        this.dispatcher = dispatcher;
        this.loop = loop;
        this.network = network;
        this.locator = locator;
        this.counters = counters;
        this.user = user;
        timers = new Timers(t1.toNanos(), System::nanoTime, loop::schedule);
        reachability = new Reachability(t1.multipliedBy(Timer.TIMER_B.unreliable));
        servers = new ServerTable(this);
        clients = new ClientTable(this);
    }

    /** Whether an INVITE is a retransmission of one that has a transaction. Only the loop may call. */
    public boolean isRepeat(SipMessage invite) {
        return servers.hasInvite(invite);
    }

    /** Only the loop may call. Any thread may call the methods below. */
    public void receive(SipMessage message, Flow flow) {
        if (message.isRequest()) {
            servers.receive(message, flow);
        } else {
            clients.receive(message);
        }
    }

    public javax.sip.ClientTransaction newClientTransaction(Request request) throws SipException {
        SipMessage message = VerbatimMessages.messageOf(request);
        if (message.is(Request.ACK) || message.branch().isEmpty()) {
            throw new SipException("A client transaction needs a branch, and a method other than ACK");
        }
        return new OutgoingRequest(this, request, message);
    }

    @Override
    public void resume(SipMessage invite, InviteTransaction transaction, boolean retransmit) {
        InviteState state = InviteState.of(transaction);
        NextHop hop = NextHop.of(invite);
        if (!invite.is(Request.INVITE) || hop == null) {
            throw new IllegalArgumentException("Only an INVITE with a SIP next hop can be resumed");
        }
        SipMessage sent = Rewriting.restoreBranch(Rewriting.sendFrom(invite, state.via(), ""));
        if (MessageChecks.defect(sent, Via.of(sent)) != null || !sent.branch().equals(invite.branch())) {
            throw new IllegalArgumentException("The stored transaction's Via does not have this INVITE's branch");
        }
        loop.execute(() -> {
            if (clients.invite(invite.branch()) == null) {
                new OutgoingRequest(this, VerbatimMessages.request(invite), invite).resume(state, hop, retransmit);
            }
        });
    }

    @Override
    public void conclude(SipMessage response) {
        loop.execute(() -> {
            OutgoingRequest waiting = clients.invite(response.branch());
            if (waiting != null) {
                waiting.concludeWith(response);
            }
        });
    }

    public void sendStatelessly(Request request) throws SipException {
        SipMessage message = VerbatimMessages.messageOf(request);
        submit(() ->
                TargetList.plan(this, message, targets -> StatelessRequest.send(this, targets, targets.problem())));
    }

    /** Sends in the server transaction that the top Via names, or else without one. */
    public void sendResponse(Response response) throws SipException {
        SipMessage message = VerbatimMessages.messageOf(response);
        submit(() -> servers.respond(message));
    }

    public List<UnreachableHop> unreachableHops() {
        return reachability.unreachableHops();
    }

    /** How many transactions are held, those that only wait for retransmissions included. */
    public int held() {
        return servers.size() + clients.size();
    }

    void submit(Runnable task) throws SipException {
        if (!loop.execute(task)) {
            throw new SipException("The SIP adaptor has stopped");
        }
    }

    /** @deprecated Use {@link #isRepeat(SipMessage)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public boolean isRepeat(SipText invite) {
        return isRepeat(invite.message());
    }

    /** @deprecated Use {@link #receive(SipMessage, Flow)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public void receive(SipText text, Flow flow) {
        receive(text.message(), flow);
    }
}
