package org.eatf.ejb;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.sdp.ConflictPolicy;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;

/** Gives call control its settings in its own terms, since it may not know the catalogue. */
final class CallSettingsReader {
    private CallSettingsReader() {}

    static CallSettings read(Settings settings, Collection<String> ownAddresses) {
        return new CallSettings(
                List.copyOf(ownAddresses),
                settings.find(Catalogue.SIP_NEXT_HOP).orElse(null),
                settings.get(Catalogue.E_STN_SR),
                settings.get(Catalogue.EMERGENCY_NUMBERS),
                settings.get(Catalogue.SOURCE_RELEASE_DELAY),
                settings.get(Catalogue.BEARER_LOSS_WAIT),
                settings.get(Catalogue.PROBE_INTERVAL),
                ConflictPolicy.valueOf(settings.get(Catalogue.SDP_CONFLICT).toUpperCase(Locale.ROOT)),
                settings.get(Catalogue.REDIAL_PROBE),
                settings.get(Catalogue.MATCH_BY_MSISDN),
                settings.find(Catalogue.TRANSFER_REDIRECT).orElse(null),
                settings.get(Catalogue.TRANSFER_BEFORE_ANSWER));
    }
}
