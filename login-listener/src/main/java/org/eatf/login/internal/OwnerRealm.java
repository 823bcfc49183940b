package org.eatf.login.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eatf.settings.internal.users.Owner;
import org.jspecify.annotations.Nullable;
import org.wildfly.security.auth.realm.SimpleRealmEntry;
import org.wildfly.security.password.interfaces.ClearPassword;

/** Whoever can read the secret of this start, under the name that the command gives. */
public final class OwnerRealm extends LookUpRealm {

    @Override
    @Nullable
    SimpleRealmEntry find(String name) throws IOException {
        String secret = Files.readString(Path.of(System.getProperty("jboss.server.base.dir"), Owner.SECRET_FILE));
        return secret.isBlank()
                ? null
                : entry(ClearPassword.createRaw(ClearPassword.ALGORITHM_CLEAR, secret.toCharArray()), Map.of());
    }
}
