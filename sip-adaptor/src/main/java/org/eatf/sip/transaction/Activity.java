package org.eatf.sip.transaction;

import java.util.concurrent.TimeUnit;
import javax.sip.Dialog;
import javax.sip.Transaction;
import javax.sip.TransactionState;
import javax.sip.message.Request;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** What an SBB sees of either kind of transaction. Any thread may call these methods. */
abstract class Activity implements Transaction {
    final Transactions layer;
    final SipMessage message;
    private final Request request;
    private volatile @Nullable TransactionState state;
    private volatile @Nullable Object applicationData;

    Activity(Transactions layer, Request request, SipMessage message) {
        this.layer = layer;
        this.request = request;
        this.message = message;
    }

    final void enter(TransactionState next) {
        state = next;
    }

    @Override
    public final @Nullable TransactionState getState() {
        return state;
    }

    @Override
    public final Request getRequest() {
        return request;
    }

    @Override
    public final String getBranchId() {
        return message.branch();
    }

    @Override
    public final @Nullable Dialog getDialog() {
        return null;
    }

    @Override
    public final int getRetransmitTimer() {
        return (int) TimeUnit.NANOSECONDS.toMillis(layer.timers.t1());
    }

    @Override
    public final void setRetransmitTimer(int milliseconds) {
        throw new UnsupportedOperationException("T1 is set for the whole adaptor");
    }

    @Override
    public final void setApplicationData(Object data) {
        applicationData = data;
    }

    @Override
    public final @Nullable Object getApplicationData() {
        return applicationData;
    }
}
