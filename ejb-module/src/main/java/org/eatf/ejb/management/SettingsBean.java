package org.eatf.ejb.management;

import java.io.IOException;
import java.util.List;
import org.eatf.ejb.audit.OperatorAction;
import org.eatf.settings.Catalogue;
import org.eatf.settings.LiveSettings;
import org.eatf.settings.Setting;
import org.eatf.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Shows the settings, and changes the live ones. */
final class SettingsBean implements SettingsMXBean {

    private final LiveSettings settings;
    private final ChangeTrail trail;

    SettingsBean(LiveSettings settings, ChangeTrail trail) {
        this.settings = settings;
        this.trail = trail;
    }

    @Override
    public List<SettingRow> getAll() {
        Settings current = settings.current();
        return Catalogue.all().stream()
                .map(setting ->
                        new SettingRow(setting.key(), text(current, setting), current.source(setting), setting.live()))
                .toList();
    }

    @Override
    public String getSourceReleaseDelay() {
        return text(settings.current(), Catalogue.SOURCE_RELEASE_DELAY);
    }

    @Override
    public void setSourceReleaseDelay(String value) {
        change(Catalogue.SOURCE_RELEASE_DELAY.key(), value);
    }

    @Override
    public String getBearerLossWait() {
        return text(settings.current(), Catalogue.BEARER_LOSS_WAIT);
    }

    @Override
    public void setBearerLossWait(String value) {
        change(Catalogue.BEARER_LOSS_WAIT.key(), value);
    }

    @Override
    public String getProbeInterval() {
        return text(settings.current(), Catalogue.PROBE_INTERVAL);
    }

    @Override
    public void setProbeInterval(String value) {
        change(Catalogue.PROBE_INTERVAL.key(), value);
    }

    @Override
    public String getEStnSrs() {
        return text(settings.current(), Catalogue.E_STN_SR);
    }

    @Override
    public void setEStnSrs(String value) {
        change(Catalogue.E_STN_SR.key(), value);
    }

    @Override
    public String getNextHop() {
        return text(settings.current(), Catalogue.SIP_NEXT_HOP);
    }

    @Override
    public void setNextHop(String value) {
        change(Catalogue.SIP_NEXT_HOP.key(), value);
    }

    @Override
    public String getTrustedPeers() {
        return text(settings.current(), Catalogue.SIP_TRUSTED_PEERS);
    }

    @Override
    public void setTrustedPeers(String value) {
        change(Catalogue.SIP_TRUSTED_PEERS.key(), value);
    }

    @Override
    public String getSdpConflict() {
        return text(settings.current(), Catalogue.SDP_CONFLICT);
    }

    @Override
    public void setSdpConflict(String value) {
        change(Catalogue.SDP_CONFLICT.key(), value);
    }

    @Override
    public void change(String key, String value) {
        apply(Arguments.required("key", key), Arguments.orEmpty(value), trail, "");
    }

    @Override
    public void reset(String key) {
        apply(Arguments.required("key", key), null, trail, "");
    }

    /** One at a time, so that the trail's order and its old values are true. A null value is a reset. */
    synchronized void apply(String key, @Nullable String value, ChangeTrail ofUser, String remark) {
        Settings before = settings.current();
        try {
            if (value == null) {
                settings.reset(key);
            } else {
                settings.change(key, value);
            }

        } catch (IllegalArgumentException e) {
            // A stock console could not load the subclass, or a cause.
            throw new IllegalArgumentException(e.getMessage());
        } catch (IOException e) {
            throw new IllegalStateException(key + " is unchanged, because the change cannot be stored: " + e);
        }
        Setting<?> setting = Catalogue.find(key).orElseThrow();
        ofUser.record(
                OperatorAction.SETTING_CHANGED,
                null,
                "%s %s from \"%s\" to \"%s\"%s"
                        .formatted(
                                key,
                                value == null ? "reset" : "changed",
                                text(before, setting),
                                text(settings.current(), setting),
                                remark));
    }

    private static String text(Settings from, Setting<?> setting) {
        return from.find(setting).isPresent() ? from.display(setting) : "";
    }
}
