package org.eatf.ejb;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.routing.Router;
import org.eatf.settings.Catalogue;
import org.eatf.settings.LiveSettings;
import org.eatf.settings.Settings;
import org.eatf.sip.SipConfig;
import org.eatf.sip.admission.AdmissionRules;
import org.eatf.sip.tls.TlsConfig;
import org.eatf.sip.wire.TrustedPeers;

/** Gives the SIP adaptor its settings in its own terms, since it may not know the catalogue. */
final class SipSetup {

    private SipSetup() {}

    static SipConfig of(LiveSettings settings, IntSupplier liveCalls) {
        Settings atStart = settings.current();
        SipConfig config = SipConfig.listeningOn(atStart.get(Catalogue.SIP_LISTEN))
                .advertising(atStart.find(Catalogue.SIP_ADVERTISE).orElse(List.of()))
                .behind(atStart.find(Catalogue.SIP_DISPATCHER).orElse(null))
                .marking(atStart.get(Catalogue.SIP_DSCP))
                .trusting(settings.derive(current -> TrustedPeers.of(current.get(Catalogue.SIP_TRUSTED_PEERS))))
                .admitting(admission(settings, liveCalls));
        return atStart.find(Catalogue.TLS_CERTIFICATE)
                .map(certificate -> config.securedBy(tls(atStart, certificate)))
                .orElse(config);
    }

    private static TlsConfig tls(Settings settings, Path certificate) {
        return new TlsConfig(
                settings.get(Catalogue.TLS_PORT),
                certificate,
                settings.find(Catalogue.TLS_KEY).orElseThrow(),
                settings.find(Catalogue.TLS_CA_CERTIFICATE).orElse(null),
                TlsConfig.ClientCertificates.valueOf(
                        settings.get(Catalogue.TLS_CLIENT_AUTH).toUpperCase(Locale.ROOT)),
                settings.get(Catalogue.TLS_ONLY));
    }

    private static AdmissionRules admission(LiveSettings settings, IntSupplier liveCalls) {
        Supplier<CallSettings> calls = new CallSettingsReader(settings::current, Set::of);
        Supplier<TrustedPeers> transferPeers = settings.derive(current -> TrustedPeers.of(
                current.find(Catalogue.SIP_TRANSFER_PEERS).orElse(current.get(Catalogue.SIP_TRUSTED_PEERS))));
        Supplier<Integer> mostCalls = settings.derive(current -> current.get(Catalogue.MAX_CALLS));
        return new AdmissionRules(
                uri -> Router.isEStnSr(uri, calls.get()),
                peer -> transferPeers.get().contains(peer),
                () -> liveCalls.getAsInt() >= mostCalls.get());
    }
}
