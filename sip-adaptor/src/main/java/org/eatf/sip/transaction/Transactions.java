package org.eatf.sip.transaction;

import java.time.Duration;
import java.util.List;
import javax.sip.SipException;
import javax.sip.TransactionState;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.eatf.callcontrol.message.SipMessage;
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

/** The transaction layer: it takes the admitted messages from the network, and those of the SBBs for it. */
public final class Transactions {
    final Loop loop;
    final Network network;
    final Locator locator;
    final Counters counters;
    final Timers timers;
    final TransactionUser user;
    final Reachability reachability;
    final ServerTable servers;
    final ClientTable clients;

    public Transactions(
            Loop loop, Network network, Locator locator, Counters counters, Duration t1, TransactionUser user) {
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

    /** Goes on with an INVITE that another process has sent. It is sent again only if it has had no response. */
    public OutgoingRequest resume(Request invite, InviteState state) throws SipException {
        SipMessage message = VerbatimMessages.messageOf(invite);
        NextHop hop = NextHop.of(message);
        if (!message.is(Request.INVITE) || hop == null || state.server().isUnresolved()) {
            throw new SipException("Only an INVITE with a SIP next hop and a server's IP address can be resumed");
        }
        SipMessage sent = Rewriting.restoreBranch(Rewriting.sendFrom(message, state.via(), ""));
        if (MessageChecks.defect(sent, Via.of(sent)) != null || !sent.branch().equals(message.branch())) {
            throw new SipException("The state's Via does not have this INVITE's branch");
        }
        OutgoingRequest resumed = new OutgoingRequest(this, invite, message);
        resumed.enter(state.proceeding() ? TransactionState.PROCEEDING : TransactionState.CALLING);
        submit(() -> resumed.resume(state, hop));
        return resumed;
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
