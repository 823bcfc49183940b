package org.eatf.sip.transaction;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import javax.sip.SipException;
import javax.sip.TransactionState;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.internal.InviteTransaction;
import org.eatf.callcontrol.message.internal.InviteTransactions;
import org.eatf.sip.internal.OwnMessages;
import org.eatf.sip.internal.Rewriting;
import org.eatf.sip.message.VerbatimMessages;
import org.eatf.sip.text.NextHop;
import org.eatf.sip.wire.Counter;
import org.eatf.sip.wire.Flow;
import org.eatf.sip.wire.Transport;
import org.jspecify.annotations.Nullable;

/**
 * A request from an SBB, which sees one client transaction however many servers are tried (RFC 3263 4.3). The next server
 * is tried when one cannot be sent to, says 503, or is silent. A silent one stays in the race, and the first to get
 * beyond 100 has the request. Both copies may reach the same user agent, which refuses the later one, so such a refusal
 * waits for the other copy. Apart from the public methods, only the loop may call.
 */
public final class OutgoingRequest extends Activity
        implements javax.sip.ClientTransaction, InviteTransactions.Described {
    private final List<ClientTransaction> open = new CopyOnWriteArrayList<>();
    private final ClientTransaction.Owner owner = new Owner();
    private @Nullable TargetList targets;
    private @Nullable ClientTransaction latest;
    private @Nullable ClientTransaction chosen;
    private Future<?> failoverTimer = Timers.NONE;
    private Future<?> refusalTimer = Timers.NONE;
    private @Nullable OutgoingRequest heldCancel;
    /** One server's failure response, which counts unless a server that is still open does better. */
    private @Nullable SipMessage heldRefusal;
    /** Set once the SBB has seen an early dialog or has cancelled: a new server would then be a new call. */
    private boolean committed;

    private boolean done;

    private volatile @Nullable InviteTransaction described;

    OutgoingRequest(Transactions layer, Request request, SipMessage message) {
        super(layer, request, message);
    }

    @Override
    public synchronized void sendRequest() throws SipException {
        if (getState() != null) {
            throw new SipException("The request has been sent already");
        }
        enter(message.is(Request.INVITE) ? TransactionState.CALLING : TransactionState.TRYING);
        layer.submit(this::start);
    }

    private void start() {
        OutgoingRequest invite = message.is(Request.CANCEL) ? layer.clients.invite(getBranchId()) : null;
        if (invite != null) {
            invite.cancelWith(this);
            return;
        }
        if (message.is(Request.INVITE)) {
            layer.clients.addInvite(this);
        }
        TargetList.plan(layer, message, this::sendToFirstServer);
    }

    @Override
    public @Nullable InviteTransaction described() {
        return described;
    }

    /** No other server is tried, since the process that began this may have passed on an early dialog. */
    void resume(InviteState state, NextHop hop, boolean retransmit) {
        Flow flow = layer.network.flowTo(
                state.transport(), state.server(), hop.address().host());
        if (flow == null) {
            giveUp(false, "no listen address has its IP version and transport");
            return;
        }
        Flow dispatcher =
                state.dispatcher() == null ? null : layer.network.flowTo(Transport.UDP, state.dispatcher(), "");
        layer.clients.addInvite(this);
        enter(TransactionState.PROCEEDING);
        ClientTransaction transaction = new ClientTransaction(
                layer,
                RoutedRequest.of(message, flow, state.via(), flow.ownUri()).through(dispatcher),
                owner);
        open.add(transaction);
        transaction.startInProceeding(retransmit);
    }

    /** The SBB has this final response by another way. It is most likely from the server that has responded before. */
    void concludeWith(SipMessage response) {
        ClientTransaction answered =
                open.stream().filter(ClientTransaction::wasAnswered).findFirst().orElse(latest);
        committed = true;
        if (answered != null) {
            answered.receive(response);
        }
    }

    private void sendToFirstServer(TargetList planned) {
        targets = planned;
        if (done) {
            return;
        }
        if (committed) {
            // Cancelled during the look-up, so there is no server to send a CANCEL to.
            finish();
            layer.user.unanswered(this, false);
            layer.user.ended(this);
        } else if (!send(planned.next())) {
            giveUp(false, planned.problem());
        }
    }

    private boolean send(@Nullable RoutedRequest routed) {
        if (routed == null) {
            return false;
        }
        ClientTransaction transaction = new ClientTransaction(layer, routed, owner);
        latest = transaction;
        open.add(transaction);
        failoverTimer.cancel(false);
        if (targets != null && targets.hasAnotherServer()) {
            failoverTimer = layer.timers.after(Timer.FAILOVER, () -> failOverFrom(transaction));
        }
        transaction.start();
        return true;
    }

    private boolean failOverFrom(ClientTransaction transaction) {
        layer.reachability.avoid(transaction.routed().flow());
        return !committed && targets != null && send(targets.nextServer());
    }

    private void cancelWith(OutgoingRequest cancel) {
        committed = true;
        dropHeldCancel();
        heldCancel = cancel;
        sendHeldCancel();
    }

    /** A CANCEL waits for a provisional response (RFC 3261 9.1). */
    private void sendHeldCancel() {
        if (heldCancel != null && chosen == null) {
            open.stream().filter(ClientTransaction::wasAnswered).findFirst().ifPresent(this::choose);
        }
        if (heldCancel != null && chosen != null) {
            chosen.noteCancel();
            heldCancel.send(chosen.routed().followedBy(heldCancel.message));
            heldCancel = null;
        }
    }

    private void dropHeldCancel() {
        if (heldCancel != null) {
            heldCancel.stop();
            heldCancel = null;
        }
    }

    private void choose(ClientTransaction transaction) {
        chosen = transaction;
        failoverTimer.cancel(false);
        refusalTimer.cancel(false);
        open.stream().filter(other -> !other.equals(transaction)).forEach(ClientTransaction::withdraw);
        open.retainAll(List.of(transaction));
    }

    private void proceed(ClientTransaction transaction, SipMessage response) {
        failoverTimer.cancel(false);
        if (response.status() > Response.TRYING && chosen == null) {
            committed = true;
            layer.reachability.stopAvoiding(transaction.routed().flow());
            choose(transaction);
        }
        enter(TransactionState.PROCEEDING);
        if (message.is(Request.INVITE) && message.toTag().isEmpty()) {
            described = InviteState.describe(transaction.routed());
        }
        layer.user.response(Rewriting.restoreBranch(response), this);
        sendHeldCancel();
    }

    private void refusedBy(ClientTransaction transaction, SipMessage response) {
        if (response.status() != Response.SERVICE_UNAVAILABLE) {
            layer.reachability.stopAvoiding(transaction.routed().flow());
            holdOrConclude(response);
        } else if (isAnyServerTrying()) {
            layer.reachability.avoid(transaction.routed().flow());
        } else if (!failOverFrom(transaction)
                && (open.isEmpty() || (transaction.equals(latest) && heldRefusal == null))) {
            conclude(response);
        }
    }

    private void holdOrConclude(SipMessage response) {
        int status = response.status();
        // RFC 3261 8.2.2.2. Within a dialog, a second copy is taken for a request out of turn instead (12.2.2, 14.2).
        boolean merged = status == Response.LOOP_DETECTED;
        boolean perhapsMerged = !message.toTag().isEmpty()
                && (status == Response.SERVER_INTERNAL_ERROR || status == Response.REQUEST_PENDING);
        SipMessage refusal = merged && heldRefusal != null ? heldRefusal : response;
        if (open.isEmpty() || !(merged || perhapsMerged || isAnyServerTrying())) {
            conclude(refusal);
            return;
        }
        heldRefusal = refusal;
        failoverTimer.cancel(false);
        refusalTimer.cancel(false);
        if (refusal.status() != Response.LOOP_DETECTED) {
            refusalTimer = layer.timers.after(Timer.FAILOVER, () -> conclude(refusal));
        }
    }

    private boolean isAnyServerTrying() {
        return open.stream().anyMatch(ClientTransaction::wasAnswered);
    }

    private void conclude(SipMessage response) {
        finish();
        layer.user.response(Rewriting.restoreBranch(response), this);
        layer.user.ended(this);
    }

    private void giveUp(boolean sent, String cause) {
        finish();
        layer.counters.add(sent ? Counter.TIMEOUTS : Counter.TRANSPORT_FAILURES);
        if (targets != null) {
            layer.reachability.failed(targets.hop(), targets.plannedAt(), cause);
        }
        layer.user.unanswered(this, sent);
        layer.user.ended(this);
    }

    private void stop() {
        if (!done) {
            finish();
            layer.user.ended(this);
        }
    }

    private void finish() {
        done = true;
        enter(TransactionState.TERMINATED);
        failoverTimer.cancel(false);
        refusalTimer.cancel(false);
        open.forEach(ClientTransaction::withdraw);
        open.clear();
        layer.clients.removeInvite(this);
        dropHeldCancel();
    }

    @Override
    public Request createCancel() throws SipException {
        if (!message.is(Request.INVITE)) {
            throw new SipException("Only an INVITE can be cancelled");
        }
        return VerbatimMessages.request(OwnMessages.cancel(message));
    }

    @Override
    @SuppressWarnings("deprecation")
    public Request createAck() throws SipException {
        throw new SipException("The ACK of a 2xx belongs to the dialog, which the SBB keeps");
    }

    @Override
    public void terminate() {
        layer.loop.execute(this::stop);
    }

    private final class Owner implements ClientTransaction.Owner {

        @Override
        public void responded(ClientTransaction transaction, SipMessage response) {
            if (targets != null) {
                layer.reachability.heard(targets.hop());
            }
            if (!open.contains(transaction)) {
                fromWithdrawn(transaction, response);
            } else if (response.status() < Response.OK) {
                proceed(transaction, response);
            } else {
                open.remove(transaction);
                chosen = null;
                if (response.isSuccess()) {
                    layer.reachability.stopAvoiding(transaction.routed().flow());
                    conclude(response);
                } else {
                    refusedBy(transaction, response);
                }
            }
        }

        @Override
        public boolean canFallBackToUdp(ClientTransaction transaction) {
            return mayBeReplaced(transaction) && targets != null && targets.canFallBackToUdp();
        }

        private boolean mayBeReplaced(ClientTransaction transaction) {
            return transaction.equals(latest) && open.contains(transaction) && !committed;
        }

        private void fromWithdrawn(ClientTransaction transaction, SipMessage response) {
            if (!response.isSuccess()) {
                transaction.withdraw();
            } else if (!done) {
                conclude(response);
            } else if (message.is(Request.INVITE)) {
                layer.user.response(Rewriting.restoreBranch(response), null);
            }
        }

        @Override
        public void failed(ClientTransaction transaction, boolean sent, String cause) {
            boolean replace = mayBeReplaced(transaction) && !isAnyServerTrying();
            if (!open.remove(transaction)) {
                return;
            }
            if (!transaction.wasAnswered()) {
                layer.reachability.avoid(transaction.routed().flow());
                if (replace && targets != null) {
                    send(sent ? targets.nextServer() : targets.next());
                }
            }
            if (open.isEmpty() && heldRefusal != null) {
                conclude(heldRefusal);
            } else if (open.isEmpty()) {
                giveUp(sent, cause);
            }
        }
    }
}
