package org.eatf.login.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import org.eatf.settings.internal.Revision;
import org.eatf.settings.internal.users.Account;
import org.eatf.settings.internal.users.PasswordHash;
import org.eatf.settings.internal.users.UserTable;
import org.jspecify.annotations.Nullable;
import org.wildfly.security.auth.realm.SimpleRealmEntry;
import org.wildfly.security.authz.Attributes;
import org.wildfly.security.password.Password;
import org.wildfly.security.password.PasswordFactory;
import org.wildfly.security.password.interfaces.DigestPassword;
import org.wildfly.security.password.interfaces.ScramDigestPassword;
import org.wildfly.security.password.spec.DigestPasswordSpec;

/** The users of {@code eatf user}, as the files are at each login. */
public final class UserRealm extends LookUpRealm {
    private static final UserTable TABLE = new UserTable(Path.of(System.getProperty("org.eatf.users", "users")));
    private static final AtomicBoolean UNREADABLE = new AtomicBoolean();

    /** Empty while the files cannot be read, so that nobody gets in on what they once said. */
    static Map<String, Revision> users() {
        try {
            Map<String, Revision> users = TABLE.revisions();
            UNREADABLE.set(false);
            return users;
        } catch (IOException e) {
            if (!UNREADABLE.getAndSet(true)) {
                Logger.getLogger("org.eatf").warning("No user can log in: " + e);
            }
            return Map.of();
        }
    }

    static boolean isUnreadable() {
        return UNREADABLE.get();
    }

    /** Null for a removed user too. */
    static @Nullable Account account(@Nullable Revision revision) {
        String text = revision == null ? null : revision.value();
        return text == null ? null : Account.parse(text);
    }

    /** Whether the user is still as at the login that gave these attributes. */
    static boolean isCurrent(Attributes login) {
        Revision now = users().get(login.getFirst("name"));
        return now != null && stamp(now).equals(login.getFirst("revision"));
    }

    @Override
    @Nullable
    SimpleRealmEntry find(String name) throws IOException {
        Revision revision = users().get(name);
        Account account = account(revision);
        if (revision == null || account == null) {
            return null;
        }
        return entry(
                password(name, account.password()),
                Map.of("name", name, "role", account.role(), "revision", stamp(revision)));
    }

    /** A user can read the attributes of a login, so they do not hold the hash. */
    private static String stamp(Revision revision) {
        return revision.at() + "/" + revision.hashCode();
    }

    private static Password password(String name, PasswordHash hash) throws IOException {
        HexFormat hex = HexFormat.of();
        if (hash instanceof PasswordHash.Salted salted) {
            return ScramDigestPassword.createRaw(
                    ScramDigestPassword.ALGORITHM_SCRAM_SHA_512,
                    hex.parseHex(salted.digest()),
                    hex.parseHex(salted.salt()),
                    salted.iterations());
        }
        byte[] digest = hex.parseHex(((PasswordHash.Md5) hash).digest());
        try {
            // Elytron cannot check a password against what DigestPassword.createRaw makes.
            return PasswordFactory.getInstance(DigestPassword.ALGORITHM_DIGEST_MD5)
                    .generatePassword(new DigestPasswordSpec(name, PasswordHash.Md5.REALM, digest));
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }
}
