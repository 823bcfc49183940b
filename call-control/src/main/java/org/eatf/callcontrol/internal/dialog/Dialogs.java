package org.eatf.callcontrol.internal.dialog;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** The dialogs of one call, which of them serve it, and what they have agreed between them. */
public final class Dialogs implements Serializable {
    private static final long serialVersionUID = 1;

    public final Exchanges exchanges;

    final List<Dialog> all;
    int nextId;

    /** The fork that answered, or that a transfer before the answer has chosen. */
    int remoteId = Dialog.NONE;

    /** The latest MSC's dialog. */
    int targetId = Dialog.NONE;

    boolean rewritesSdp;
    Leg lastAgreedOn = Leg.REMOTE;

    @Nullable
    Instant sessionExpiresAt;

    public Dialogs() {
        all = new ArrayList<>();
        exchanges = new Exchanges(List.of());
    }

    /** A copy that shares nothing that can change. */
    public Dialogs(Dialogs other) {
        all = new ArrayList<>(other.all);
        all.replaceAll(Dialog::clone);
        exchanges = new Exchanges(other.exchanges.all);
        nextId = other.nextId;
        remoteId = other.remoteId;
        targetId = other.targetId;
        rewritesSdp = other.rewritesSdp;
        lastAgreedOn = other.lastAgreedOn;
        sessionExpiresAt = other.sessionExpiresAt;
    }

    /** The closed ones too. */
    public List<Dialog> all() {
        return Collections.unmodifiableList(all);
    }

    /** A dialog that is known to exist. */
    public Dialog get(int id) {
        return requireNonNull(find(id));
    }

    public @Nullable Dialog find(int id) {
        for (Dialog dialog : all) {
            if (dialog.id == id) {
                return dialog;
            }
        }
        return null;
    }

    public @Nullable Dialog find(String callId, String localTag, String remoteTag) {
        for (Dialog dialog : all) {
            if (dialog.localTag.equals(localTag)
                    && dialog.remoteTag.equals(remoteTag)
                    && dialog.callId.equals(callId)) {
                return dialog;
            }
        }
        return null;
    }

    /** The dialog that a received message belongs to, or null. */
    public @Nullable Dialog of(SipMessage message) {
        return message.isRequest()
                ? find(message.callId(), message.toTag(), message.fromTag())
                : find(message.callId(), message.fromTag(), message.toTag());
    }

    /** The dialog if it exists and is open; else null. */
    public @Nullable Dialog open(int id) {
        Dialog dialog = find(id);
        return dialog != null && dialog.isOpen() ? dialog : null;
    }

    public List<Dialog> open(Leg leg) {
        List<Dialog> open = new ArrayList<>(all.size());
        for (Dialog dialog : all) {
            if (dialog.leg == leg && dialog.isOpen()) {
                open.add(dialog);
            }
        }
        return open;
    }

    /** The fork that serves the call; {@link Dialog#NONE} until it is answered, or has had a transfer. */
    public int remoteId() {
        return remoteId;
    }

    public void chooseRemote(int id) {
        remoteId = id;
    }

    /** The latest MSC's dialog; {@link Dialog#NONE} if there has been none. */
    public int targetId() {
        return targetId;
    }

    /** Only once a fork has been chosen. */
    public Dialog remote() {
        return get(remoteId);
    }

    /** Only once a fork has been chosen. The dialog may be closed. */
    public Dialog source() {
        return get(remote().partner);
    }

    /** Only once there has been a target leg. */
    public Dialog target() {
        return get(targetId);
    }

    /** The dialog that a response to the EATF's initial INVITE creates. */
    public Dialog addFork(SipMessage invite, SipMessage response, int partner) {
        Dialog fork = newFork(invite, response);
        fork.partner = partner;
        all.add(fork);
        return fork;
    }

    /** The same, with a dialog of its own towards the UE. */
    public Dialog addFork(SipMessage invite, SipMessage response, SipMessage sourceInvite, String sourceTag) {
        Dialog fork = newFork(invite, response);
        Dialog source = Dialog.answering(nextId++, Leg.SOURCE, sourceInvite, sourceTag);
        source.partner = fork.id;
        fork.partner = source.id;
        all.add(source);
        all.add(fork);
        return fork;
    }

    public void addTarget(SipMessage invite, String tag) {
        targetId = nextId++;
        all.add(Dialog.answering(targetId, Leg.TARGET, invite, tag));
    }

    /** Keeps a call's state bounded, however many MSCs ask for it. */
    public void dropSpentTargets() {
        all.removeIf(dialog -> dialog.leg == Leg.TARGET
                && dialog.id != targetId
                && !dialog.isOpen()
                && !dialog.awaitsAck()
                && !exchanges.any(exchange -> exchange.wentTo(dialog)));
    }

    /** Whether a dialog has seen a description that the other side never wrote. From then on, the legs' SDP differs. */
    public boolean rewritesSdp() {
        return rewritesSdp;
    }

    public void startRewritingSdp() {
        rewritesSdp = true;
    }

    /** The outcome of an offer in this dialog is lost. */
    public void offerLost(Dialog dialog) {
        dialog.doubtSession();
        rewritesSdp = true;
    }

    /** The leg on which offer and answer last completed. */
    public Leg lastAgreedOn() {
        return lastAgreedOn;
    }

    /** When the remote leg's session interval lapses; null if it has none, or that has been noticed. */
    public @Nullable Instant sessionExpiresAt() {
        return sessionExpiresAt;
    }

    public void sessionLapsed() {
        sessionExpiresAt = null;
    }

    /** When an exchange ends or a response is sent again; null if nothing is under way. */
    public @Nullable Instant nextDeadline() {
        Instant next = null;
        for (Exchange exchange : exchanges.all) {
            next = Timeouts.earlier(next, exchange.deadline());
        }
        for (Dialog dialog : all) {
            next = Timeouts.earlier(next, dialog.nextRetransmission());
        }
        return next;
    }

    private Dialog newFork(SipMessage invite, SipMessage response) {
        Dialog fork = Dialog.calling(nextId++, response);
        if (response.header("contact") == null) {
            // The only way to such a fork is the way that the INVITE took.
            fork.target = invite.requestUri();
            fork.routes = List.copyOf(invite.items("route"));
        }
        fork.see(invite, true);
        return fork;
    }
}
