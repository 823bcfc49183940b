package org.eatf.login.internal;

import java.security.Principal;
import java.util.Map;
import org.eatf.settings.internal.Revision;
import org.eatf.settings.internal.users.Account;
import org.eatf.settings.internal.users.Owner;
import org.jspecify.annotations.Nullable;
import org.wildfly.security.auth.server.RealmMapper;
import org.wildfly.security.evidence.Evidence;

/** Sends a name to the one realm that may know it, so a local user's login never waits for the directory. */
public final class RealmChoice implements RealmMapper {
    private static final String USERS = "users";

    private @Nullable Boolean digestMd5;

    /** WildFly calls this for the mapper of a SASL mechanism: {@code digest-md5} says whether it is that one. */
    public void initialize(Map<String, String> configuration) {
        digestMd5 = Boolean.valueOf(configuration.get("digest-md5"));
    }

    @Override
    public String getRealmMapping(Principal principal, @Nullable Evidence evidence) {
        String name = principal.getName();
        if (name.startsWith(Owner.PREFIX)) {
            return onlyWith(true, "owner");
        }
        Map<String, Revision> users = UserRealm.users();
        Account account = UserRealm.account(users.get(name));
        if (account != null) {
            return onlyWith(account.hasOldHash(), USERS);
        }
        // A directory ignores case and spaces, and would take many spellings for a local user's name.
        boolean mayBeInDirectory = Directory.isToBeAsked()
                && !UserRealm.isUnreadable()
                && Account.NAME.matcher(name).matches()
                && users.entrySet().stream()
                        .noneMatch(user ->
                                user.getValue().value() != null && user.getKey().equalsIgnoreCase(name));
        return mayBeInDirectory ? onlyWith(false, "directory") : USERS;
    }

    private String onlyWith(boolean needsDigestMd5, String realm) {
        return digestMd5 == null || digestMd5 == needsDigestMd5 ? realm : "other-mechanism";
    }
}
