package org.eatf.callcontrol.identity;

import java.util.Locale;
import org.eatf.callcontrol.message.HeaderText;

/** The emergency service URNs of RFC 5031 and RFC 8147, in any letter case. */
public final class ServiceUrn {

    /** What the lab dials for an eCall where a proxy could route the real URN to a PSAP. It is no emergency service. */
    public static final String LAB_ECALL = "sip:ecall@lab.invalid";

    private static final String SOS = "urn:service:sos";

    private ServiceUrn() {}

    public static boolean isEmergency(String uri) {
        String urn = HeaderText.head(uri).toLowerCase(Locale.ROOT);
        return urn.equals(SOS) || urn.startsWith(SOS + ".");
    }

    public static boolean isEcall(String uri) {
        String urn = HeaderText.head(uri).toLowerCase(Locale.ROOT);
        return urn.equals(SOS + ".ecall.manual") || urn.equals(SOS + ".ecall.automatic") || urn.equals(LAB_ECALL);
    }
}
