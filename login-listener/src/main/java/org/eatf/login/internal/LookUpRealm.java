package org.eatf.login.internal;

import java.io.IOException;
import java.security.Principal;
import java.security.spec.AlgorithmParameterSpec;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wildfly.security.auth.SupportLevel;
import org.wildfly.security.auth.realm.SimpleMapBackedSecurityRealm;
import org.wildfly.security.auth.realm.SimpleRealmEntry;
import org.wildfly.security.auth.server.RealmIdentity;
import org.wildfly.security.auth.server.RealmUnavailableException;
import org.wildfly.security.auth.server.SecurityRealm;
import org.wildfly.security.authz.MapAttributes;
import org.wildfly.security.credential.Credential;
import org.wildfly.security.credential.PasswordCredential;
import org.wildfly.security.evidence.Evidence;
import org.wildfly.security.password.Password;

/** A realm that only looks a name up. Elytron's own realm then checks the password. */
abstract class LookUpRealm implements SecurityRealm {

    /** Null if nobody has this name. */
    abstract @Nullable SimpleRealmEntry find(String name) throws IOException;

    static SimpleRealmEntry entry(Password password, Map<String, String> attributes) {
        MapAttributes all = new MapAttributes();
        attributes.forEach(all::addLast);
        return new SimpleRealmEntry(List.of(new PasswordCredential(password)), all.asReadOnly());
    }

    @Override
    public RealmIdentity getRealmIdentity(Principal principal) throws RealmUnavailableException {
        SimpleRealmEntry entry;
        try {
            entry = find(principal.getName());
        } catch (IOException e) {
            throw new RealmUnavailableException(e);
        }
        if (entry == null) {
            return RealmIdentity.NON_EXISTENT;
        }
        SimpleMapBackedSecurityRealm one = new SimpleMapBackedSecurityRealm();
        one.setIdentityMap(Map.of(principal.getName(), entry));
        return one.getRealmIdentity(principal);
    }

    @Override
    public SupportLevel getCredentialAcquireSupport(
            Class<? extends Credential> type, @Nullable String algorithm, @Nullable AlgorithmParameterSpec parameters) {
        return SupportLevel.POSSIBLY_SUPPORTED;
    }

    @Override
    public SupportLevel getEvidenceVerifySupport(Class<? extends Evidence> type, @Nullable String algorithm) {
        return SupportLevel.POSSIBLY_SUPPORTED;
    }
}
