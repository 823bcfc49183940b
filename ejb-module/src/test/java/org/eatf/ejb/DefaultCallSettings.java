package org.eatf.ejb;

import java.util.function.Supplier;
import org.eatf.callcontrol.CallSettings;
import org.eatf.settings.Settings;
import org.eatf.sip.SipAdaptor;

/** For tests in other packages that start a service. */
public final class DefaultCallSettings {
    private DefaultCallSettings() {}

    public static Supplier<CallSettings> of(SipAdaptor sip) {
        Settings defaults = Settings.defaults();
        return new CallSettingsReader(() -> defaults, sip::ownAddresses);
    }
}
