package org.eatf.sbb;

import java.util.EventObject;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.TimeoutEvent;
import javax.slee.ActivityContextInterface;
import net.java.slee.resource.sip.CancelRequestEvent;

/** The handlers of the SIP events. SLEE wants one for each method and response class; call control tells them apart. */
public abstract class SipSbb extends EatfSbb {

    /** Is called with the entity already detached from the event's activity. */
    abstract void onSip(Arrival arrival);

    public void onInvite(RequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onAck(RequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onCancel(CancelRequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onBye(RequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onOptions(RequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onPrack(RequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onUpdate(RequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onInfo(RequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onMessage(RequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onNotify(RequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onPublish(RequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onRefer(RequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onRegister(RequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onSubscribe(RequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onSipExtension(RequestEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onTrying(ResponseEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onProvisional(ResponseEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onSuccess(ResponseEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onRedirect(ResponseEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onClientError(ResponseEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onServerError(ResponseEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onGlobalFailure(ResponseEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onTransactionTimeout(TimeoutEvent event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    public void onForwarded(Forwarded event, ActivityContextInterface activity) {
        receive(event, activity);
    }

    private void receive(EventObject event, ActivityContextInterface activity) {
        activity.detach(context.getSbbLocalObject());
        onSip(switchboard.arrival(event));
    }
}
