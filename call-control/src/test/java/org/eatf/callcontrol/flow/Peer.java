package org.eatf.callcontrol.flow;

import static org.assertj.core.api.Assertions.assertThat;

import org.eatf.callcontrol.message.SipMessage;

/** A UE, MSC or PSAP that does what a test says. Extras are as in {@link PeerDialog#with}. */
public final class Peer {

    public final PeerDialog dialog;
    public final SdpAuthor author;

    private final Network network;

    Peer(Network network, String name, String address, String contactParameters) {
        this.network = network;
        this.dialog = new PeerDialog(name, contactParameters);
        this.author = new SdpAuthor(name, address);
    }

    public String sdp(String... streams) {
        return author.write(streams);
    }

    public SipMessage dials(String uri, String... extras) {
        return network.inject(PeerDialog.with(dialog.dial(uri), extras));
    }

    public SipMessage sends(String method, String... extras) {
        return network.inject(PeerDialog.with(dialog.request(method), extras));
    }

    public SipMessage replies(SipMessage request, int status, String... extras) {
        return network.inject(PeerDialog.with(dialog.response(request, status), extras));
    }

    public SipMessage acks(SipMessage response, String... extras) {
        return network.inject(PeerDialog.with(dialog.request("ACK", response.cseq()), extras));
    }

    public SipMessage pracks(SipMessage response, String... extras) {
        return network.inject(PeerDialog.with(dialog.prack(response), extras));
    }

    /** Cancels, and takes the CANCEL's 200. */
    public void cancels(SipMessage invite, String... extras) {
        gets(200, network.inject(PeerDialog.with(PeerDialog.cancel(invite), extras)));
    }

    /** Sends BYE, and takes its 200. */
    public void leaves(String... extras) {
        gets(200, sends("BYE", extras));
    }

    /** Takes the initial INVITE. */
    public SipMessage picksUp() {
        SipMessage invite = network.take(
                dialog.name + " an initial INVITE",
                message -> message.isRequest()
                        && message.is("INVITE")
                        && message.toTag().isEmpty());
        dialog.pickUp(invite);
        return invite;
    }

    /** Takes the next request to this peer, which must have this method. */
    public SipMessage gets(String method) {
        SipMessage request = network.take(
                dialog.name + " " + method,
                message -> message.isRequest()
                        && message.callId().equals(dialog.callId)
                        && (message.toTag().isEmpty() || message.toTag().equals(dialog.tag)));
        assertThat(request.method()).as("the next request to " + dialog.name).isEqualTo(method);
        return request;
    }

    /** Takes the next response to the request, which must have this status. */
    public SipMessage gets(int status, SipMessage request) {
        SipMessage response = network.take(
                dialog.name + " " + status,
                message -> !message.isRequest()
                        && message.branch().equals(request.branch())
                        && message.is(request.method()));
        assertThat(response.status())
                .as("the response to " + request.startLine())
                .isEqualTo(status);
        if (request.is("INVITE") && request.toTag().isEmpty() && status < 300) {
            dialog.join(response);
        }
        return response;
    }

    /** Takes a request and answers it with 200. */
    public SipMessage accepts(String method, String... extras) {
        SipMessage request = gets(method);
        replies(request, 200, extras);
        return request;
    }
}
