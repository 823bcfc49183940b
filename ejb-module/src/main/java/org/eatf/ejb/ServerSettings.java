package org.eatf.ejb;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eatf.settings.LiveSettings;
import org.eatf.settings.Settings;

/** Reads the settings once, for every bean that injects {@link LiveSettings}. */
@ApplicationScoped
public class ServerSettings {
    @Produces
    @Singleton
    LiveSettings load() {
        return new LiveSettings(Settings.load());
    }
}
