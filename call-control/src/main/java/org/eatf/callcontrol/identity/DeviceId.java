package org.eatf.callcontrol.identity;

import java.io.Serializable;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/**
 * The {@code +sip.instance} of a Contact.
 *
 * @param instanceId the URN as it was sent, without its angle brackets
 * @param imei the 14 digits of TAC and serial number, if it is an IMEI URN (RFC 7254)
 */
public record DeviceId(String instanceId, @Nullable String imei) implements Serializable {

    private static final String IMEI_URN = "urn:gsma:imei:";
    private static final Pattern IMEI = Pattern.compile("(\\d{8})-?(\\d{6})(?:-?\\d)?");

    /** Null if the request's Contact has no instance id. */
    public static @Nullable DeviceId of(SipMessage request) {
        String value = HeaderText.parameter(request.firstItem("contact"), "+sip.instance");
        String urn =
                value == null ? "" : value.replace("<", "").replace(">", "").trim();
        if (urn.isEmpty()) {
            return null;
        }
        if (!urn.regionMatches(true, 0, IMEI_URN, 0, IMEI_URN.length())) {
            return new DeviceId(urn, null);
        }
        Matcher digits = IMEI.matcher(HeaderText.head(urn.substring(IMEI_URN.length())));
        return new DeviceId(urn, digits.matches() ? digits.group(1) + digits.group(2) : null);
    }

    /** Equal for two ids of the same device. */
    public String key() {
        if (imei != null) {
            return IMEI_URN + imei;
        }
        // RFC 4122 compares UUIDs without regard to letter case.
        return instanceId.regionMatches(true, 0, "urn:uuid:", 0, 9) ? instanceId.toLowerCase(Locale.ROOT) : instanceId;
    }
}
