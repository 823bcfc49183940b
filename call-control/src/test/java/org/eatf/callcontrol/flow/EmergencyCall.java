package org.eatf.callcontrol.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.callcontrol.flow.Streams.audio;

import java.util.List;
import org.eatf.callcontrol.message.SipMessage;

/** The three parties of one call, and the stretches of flow that many tests share. */
public class EmergencyCall {

    public static final String IMEI = "35209900-176148";
    public static final String UE_MEDIA = "192.0.2.10 4000";
    public static final String PSAP_MEDIA = "192.0.2.20 5000";
    public static final String MSC_MEDIA = "192.0.2.30 6000";
    public static final String WAY_BACK = "<sip:odi@ecscf.example:5070;lr>";
    public static final String ROUTE = "Route: <sip:192.0.2.1;lr>, " + WAY_BACK;
    public static final String HANDOVER_CANCELLED = "Reason: SIP;cause=487";
    public static final String NORMAL_UNSPECIFIED = "Reason: Q.850;cause=31";
    public static final String BEARER_LOST = "Reason: SIP;cause=503";
    public static final String ALERTING = ";+g.3gpp.srvcc-alerting";
    public static final String PRE_ALERTING = ";+g.3gpp.ps2cs-srvcc-orig-pre-alerting";

    protected final Network network;
    public Peer ue;
    public Peer psap;
    public Peer msc;

    /** The UE's INVITE. */
    public SipMessage invite;

    /** The INVITE that the PSAP got. */
    public SipMessage forwarded;

    /** The 200 that the UE got. */
    public SipMessage answer;

    /** The MSC's latest INVITE. */
    public SipMessage request;

    /** The 200 that the MSC got. */
    public SipMessage accepted;

    public EmergencyCall(Network network) {
        this.network = network;
        ue = network.peer("ue", "192.0.2.10", instance(IMEI));
        psap = network.peer("psap", "192.0.2.20", "");
        anotherMsc(instance(IMEI));
    }

    public static String instance(String imei) {
        return ";+sip.instance=\"<urn:gsma:imei:" + imei + "-0>\"";
    }

    public final Peer anotherMsc(String contactParameters) {
        msc = network.peer("msc", "192.0.2.30", contactParameters);
        return msc;
    }

    public EmergencyCall dial(String uri, String... extras) {
        invite = network.inject(
                PeerDialog.with(PeerDialog.with(ue.dialog.dial(uri), ROUTE, ue.sdp(audio(4000))), extras));
        forwarded = psap.picksUp();
        return this;
    }

    public EmergencyCall ring(String... extras) {
        return dial("urn:service:sos", extras);
    }

    public EmergencyCall pickUp(String... extras) {
        network.inject(
                PeerDialog.with(PeerDialog.with(psap.dialog.response(forwarded, 200), psap.sdp(audio(5000))), extras));
        answer = ue.gets(200, invite);
        return this;
    }

    public EmergencyCall answer(String... extras) {
        pickUp(extras);
        ue.acks(answer);
        psap.gets("ACK");
        return this;
    }

    public EmergencyCall establish() {
        return ring().answer();
    }

    public SipMessage requestTransfer(String... extras) {
        request = network.inject(PeerDialog.with(
                PeerDialog.with(msc.dialog.dial("tel:" + Tuning.E_STN_SR), msc.sdp(audio(6000))), extras));
        return request;
    }

    /** The PSAP accepts the re-INVITE that it has got; the MSC gets the 200 and has yet to send its ACK. */
    public void switchOver(SipMessage reinvite, String... extras) {
        network.inject(
                PeerDialog.with(PeerDialog.with(psap.dialog.response(reinvite, 200), psap.sdp(audio(5000))), extras));
        psap.gets("ACK");
        accepted = msc.gets(200, request);
    }

    /** From the PSAP's re-INVITE to the MSC's ACK. Returns that re-INVITE. */
    public SipMessage completeTransfer(String... psapExtras) {
        SipMessage reinvite = psap.gets("INVITE");
        assertThat(Streams.speechOf(reinvite)).isEqualTo(MSC_MEDIA);
        switchOver(reinvite, psapExtras);
        msc.acks(accepted);
        return reinvite;
    }

    public SipMessage transfer(String... mscExtras) {
        requestTransfer(mscExtras);
        return completeTransfer();
    }

    public SipMessage isRefused(int status, String... mscExtras) {
        return msc.gets(status, requestTransfer(mscExtras));
    }

    public void sourceIsReleased() {
        network.pass(network.node.settings.sourceReleaseDelay());
        ue.accepts("BYE");
    }

    /** A whole re-INVITE. Returns it as the answerer saw it, and the 200 as the offerer did. */
    public List<SipMessage> renegotiate(Peer offerer, Peer answerer, String answerSdp, String... extras) {
        SipMessage sent = offerer.sends("INVITE", extras);
        SipMessage seen = answerer.accepts("INVITE", answerSdp);
        SipMessage ok = offerer.gets(200, sent);
        offerer.acks(ok);
        answerer.gets("ACK");
        return List.of(seen, ok);
    }

    public SipMessage returnToSource() {
        SipMessage seen = renegotiate(ue, psap, psap.sdp(audio(5000)), HANDOVER_CANCELLED, ue.sdp(audio(4000)))
                .get(0);
        assertThat(Streams.speechOf(seen)).isEqualTo(UE_MEDIA);
        return seen;
    }

    /** The EATF's own re-INVITE, which gives the PSAP the UE's media back. */
    public SipMessage mediaIsRestored() {
        SipMessage restore = psap.accepts("INVITE", psap.sdp(audio(5000)));
        assertThat(Streams.speechOf(restore)).isEqualTo(UE_MEDIA);
        psap.gets("ACK");
        return restore;
    }

    public void hangUp(Peer leaver, Peer... others) {
        leaver.leaves();
        for (Peer other : others) {
            other.accepts("BYE");
        }
    }
}
