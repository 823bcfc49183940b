package org.eatf.callcontrol.identity.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eatf.callcontrol.message.SipUri;
import org.jspecify.annotations.Nullable;

/** The IMSI in a temporary public user identity (TS 23.003 13.4B), which looks like a telephone number and is none. */
public final class Imsi {
    private static final Pattern DIGITS = Pattern.compile("\\d{14,15}");
    private static final Pattern HOME_DOMAIN = Pattern.compile("(?:^|\\.)mnc\\d{2,3}\\.mcc(\\d{3})\\.");

    private Imsi() {}

    /** Null for any other URI. */
    public static @Nullable String of(SipUri uri) {
        if (!uri.host().contains(".mcc") || !DIGITS.matcher(uri.user()).matches()) {
            return null;
        }
        Matcher domain = HOME_DOMAIN.matcher(uri.host());
        return domain.find() && uri.user().startsWith(domain.group(1)) ? uri.user() : null;
    }
}
