package org.eatf.lab.scenario;

import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipUri;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.settings.Addresses;

/**
 * A call that is no emergency call, and that nobody but the lab can answer. It shows that the address under test anchors
 * calls and sends them back along their Route, before an emergency call is entrusted to it.
 */
public final class RouteCheck {

    /** No name under .invalid exists (RFC 6761 6.4). */
    public static final String SERVICE = "sip:route-check@lab.invalid";

    private RouteCheck() {}

    /** After a 483 it calls again with one more hop. The lab's later calls get as many as this one needed. */
    public static Verdict play(Lab lab) {
        for (int proxies = 0; ; proxies++) {
            lab.passProxies(proxies);
            Verdict verdict = play(lab, proxies);
            int status = Refusals.statusIn(verdict.flow());
            if (status != Refusals.TOO_MANY_HOPS || proxies == Lab.MOST_PROXIES) {
                lab.passProxies(verdict.passed() ? proxies : 0);
                return verdict.explained(Refusals.ofRouteCheck(status));
            }
        }
    }

    private static Verdict play(Lab lab, int proxies) {
        return Verdict.of("route-check", lab.call(Caller.any().dialling(SERVICE)), call -> {
            call.dial();
            call.answer();
            call.hangUp();
            String path = proxies == 0
                    ? ""
                    : " past a proxy " + (proxies == 1 ? "once" : "twice") + ", so no call names an emergency service";
            return "a call came back to the lab's own PSAP" + path + otherAddress(lab, call);
        });
    }

    /** The lab would never notice a wrong {@code eatf.sip.advertise}, since it does not follow Record-Route. */
    private static String otherAddress(Lab lab, LabCall call) {
        String told = Addresses.format(lab.setup().eatf());
        SipUri announced = SipUri.parse(HeaderText.uri(call.offered().firstItem("record-route")));
        return announced.isAt(SipUri.parse("sip:" + told))
                ? ""
                : "; the EATF announces itself as " + announced.host().replaceAll("[^ -~]", "?") + " port "
                        + announced.portOrDefault() + ", which the lab has not tried";
    }
}
