package org.eatf.cli.database;

import java.util.Locale;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Setting;

/** What a connection may do. */
public enum Role {
    /** Owns the schema: migrates it and purges old records. */
    OWNER(Catalogue.DB_OWNER_USER, Catalogue.DB_OWNER_PASSWORD),
    /** The server's: appends to the trail. */
    APP(Catalogue.DB_USER, Catalogue.DB_PASSWORD),
    /** Reads the report views and nothing else. */
    AUDITOR(Catalogue.DB_AUDITOR_USER, Catalogue.DB_AUDITOR_PASSWORD);

    @SuppressWarnings("ImmutableEnumChecker")
    final Setting<String> userSetting;

    @SuppressWarnings("ImmutableEnumChecker")
    final Setting<String> passwordSetting;

    Role(Setting<String> userSetting, Setting<String> passwordSetting) {
        this.userSetting = userSetting;
        this.passwordSetting = passwordSetting;
    }

    /** The role's name in the embedded database. */
    String embeddedName() {
        return "eatf_" + name().toLowerCase(Locale.ROOT);
    }
}
