package org.eatf.lab;

import java.net.InetSocketAddress;
import java.util.List;
import org.eatf.callcontrol.identity.ServiceUrn;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Sdp;
import org.eatf.settings.Addresses;

/** The dialogs and the initial INVITEs of one call's parties, after the flows of TS 24.237 annex A. */
final class Invites {

    private static final String BEFORE_ANSWER = ";+g.3gpp.srvcc-alerting;+g.3gpp.ps2cs-srvcc-orig-pre-alerting";
    /** No name under .invalid exists (RFC 6761 6.4). The EATF anchors a call to it for the sake of its Route. */
    private static final String NO_SERVICE = "sip:call@lab.invalid";

    private static final String ALLOW = "INVITE, ACK, CANCEL, BYE, PRACK, UPDATE, INFO, OPTIONS";
    /** Cell 1 of the test network 001 01. */
    private static final String CELL = "3GPP-E-UTRAN-FDD; utran-cell-id-3gpp=0010100010000001";
    /** Stands for a minimum set of data: bytes that no text handling leaves intact. */
    private static final String MSD = "\3\0\u00ff\u00c3\r\n\u0080\u00fe\nlab";

    private final Caller caller;
    private final Network network;
    private final LabSetup setup;
    private final String token = "lab-" + Dialog.token();

    Invites(Caller caller, Network network) {
        this.caller = caller;
        this.network = network;
        this.setup = network.setup();
    }

    /** The call's ICID, and the user part of the Route to its PSAP. */
    String token() {
        return token;
    }

    Dialog dialog(Role role) {
        InetSocketAddress address = network.port(role).address();
        String sentBy = "SIP/2.0/" + setup.transport() + " " + Addresses.format(address);
        String device = caller.instanceParameter() + BEFORE_ANSWER;
        List<String> ecscf = List.of(hop("ecscf", address));
        return switch (role) {
            case UE -> new Dialog(sentBy, "<" + setup.uri("ue", address) + ">" + device, ecscf);
            case MSC -> new Dialog(sentBy, "<" + setup.uri("msc", address) + ">" + device, List.of());
            case PSAP -> new Dialog(sentBy, "<" + setup.uri("psap", address) + ">", ecscf);
        };
    }

    /**
     * Its Route leads back to the lab's PSAP. Its Max-Forwards is spent when it gets there, so no proxy may carry it
     * further (RFC 3261 16.3).
     */
    SipMessage emergency(Dialog dialog, Sdp offer) {
        List<String> route = List.of(
                hop("", setup.eatf()), hop(token, network.port(Role.PSAP).address()));
        int proxies = network.proxies();
        String uri = proxies == 0 ? caller.service() : unroutable(caller.service());
        SipMessage invite = identified(dialog.invite("tel:" + caller.number(), uri, route), token)
                .with("Max-Forwards", Integer.toString(proxies + 1))
                .plus("P-Access-Network-Info", CELL)
                .plus("Geolocation", "<https://lis.invalid/" + token + ">");
        if (!ServiceUrn.isEcall(caller.service())) {
            return offer.into(invite);
        }
        return invite.plus("Recv-Info", "EmergencyCallData.eCall.MSD")
                .plus("Call-Info", "<cid:msd@lab.invalid>;purpose=EmergencyCallData.eCall.MSD")
                .withBody(
                        "multipart/mixed;boundary=part",
                        "--part\r\nContent-Type: application/sdp\r\n\r\n" + offer.text()
                                + "\r\n"
                                + "--part\r\n"
                                + "Content-Type: application/EmergencyCallData.eCall.MSD\r\n"
                                + "Content-ID: <msd@lab.invalid>\r\n"
                                + "Content-Disposition: by-reference;handling=optional\r\n\r\n"
                                + MSD + "\r\n--part--\r\n");
    }

    /** It has no Route, which an EATF with another E-STN-SR would take as a call to anchor. */
    SipMessage transfer(Dialog dialog, Sdp offer) {
        SipMessage invite = dialog.invite("tel:" + caller.number(), "tel:" + setup.eStnSr(), List.of());
        if (network.isCluster()) {
            // Enough for the proxies that a route check lets pass, and no more.
            invite = invite.with("Max-Forwards", Integer.toString(Lab.MOST_PROXIES + 1));
        }
        return offer.into(identified(invite, token + "-msc").plus("Recv-Info", "g.3gpp.state-and-event"));
    }

    private static String unroutable(String service) {
        if (ServiceUrn.isEcall(service)) {
            return ServiceUrn.LAB_ECALL;
        }
        return service.matches("sip:[a-z-]+@lab\\.invalid") ? service : NO_SERVICE;
    }

    private SipMessage identified(SipMessage invite, String icid) {
        return invite.plus("P-Asserted-Identity", "<tel:" + caller.number() + ">")
                .plus("P-Charging-Vector", "icid-value=" + icid)
                .plus("Supported", "100rel")
                .plus("Allow", ALLOW)
                .plus("User-Agent", "eatf-lab");
    }

    private String hop(String user, InetSocketAddress address) {
        return "<" + setup.uri(user, address) + ";lr>";
    }
}
