package org.eatf.login.internal;

import java.security.Principal;
import org.jspecify.annotations.Nullable;
import org.wildfly.security.auth.principal.NamePrincipal;
import org.wildfly.security.auth.realm.SimpleMapBackedSecurityRealm;
import org.wildfly.security.auth.realm.SimpleRealmEntry;
import org.wildfly.security.auth.server.RealmIdentity;

/**
 * Knows nobody. A client tries each SASL mechanism in turn, and only one can check a given user's password. The others
 * end here, where they neither count towards a lock-out nor are recorded as failed logins.
 */
public final class OtherMechanismRealm extends LookUpRealm {
    /** Under this name the listener hears of such an attempt. */
    static final Principal NOBODY = new NamePrincipal("(other mechanism)");

    @Override
    public RealmIdentity getRealmIdentity(Principal principal) {
        return new SimpleMapBackedSecurityRealm().getRealmIdentity(NOBODY);
    }

    @Override
    @Nullable
    SimpleRealmEntry find(String name) {
        return null;
    }
}
