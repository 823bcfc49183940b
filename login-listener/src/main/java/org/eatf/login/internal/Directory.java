package org.eatf.login.internal;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import org.eatf.settings.internal.users.Account;
import org.wildfly.security.auth.server.RealmIdentity;
import org.wildfly.security.auth.server.RealmUnavailableException;
import org.wildfly.security.auth.server.SecurityDomain;
import org.wildfly.security.auth.server.SecurityIdentity;
import org.wildfly.security.authz.Attributes;
import org.wildfly.security.authz.Roles;

/** What Elytron's LDAP realm does not do: follow a user after the login, and leave a failing directory alone. */
final class Directory {
    /** The attribute that only the LDAP realm gives. It also gives one named after each role whose group has the user. */
    static final String DN = "dn";

    private static final Duration RECHECK = Duration.ofSeconds(5);
    private static final Duration PAUSE = Duration.ofSeconds(5);

    /** @param role empty for none */
    private record Member(SecurityDomain domain, String name, String role, long checkedAt) {}

    /** Those who have logged in, by DN. */
    private static final Map<String, Member> MEMBERS = new ConcurrentHashMap<>();

    private static volatile long pausedUntil = System.nanoTime();

    private Directory() {}

    /** Not just after a failure: logins that wait for it would take the threads that local users need. */
    static boolean isToBeAsked() {
        return Boolean.getBoolean("org.eatf.ldap") && !isPaused();
    }

    static void failed(Exception failure) {
        if (!isPaused()) {
            Throwable cause = failure;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            // The outer messages quote the name that was typed, which may be a password.
            Logger.getLogger("org.eatf").warning("The directory of eatf.ldap.url cannot be used: " + cause);
        }
        pausedUntil = System.nanoTime() + PAUSE.toNanos();
    }

    static void loggedIn(SecurityIdentity user) {
        Attributes login = user.getAttributes();
        if (login.containsKey(DN)) {
            String name = user.getPrincipal().getName();
            MEMBERS.put(
                    login.getFirst(DN),
                    new Member(SecurityDomain.forIdentity(user), name, role(login), System.nanoTime()));
        }
    }

    /** The role of the login, as long as the directory does not say otherwise. */
    static Roles rolesNow(Attributes login) {
        String role = role(login);
        String dn = login.getFirst(DN);
        Member member = MEMBERS.get(dn);
        if (member != null
                && !isPaused()
                && (!member.role().equals(role) || System.nanoTime() - member.checkedAt() > RECHECK.toNanos())) {
            // Other requests go on meanwhile.
            MEMBERS.put(dn, new Member(member.domain(), member.name(), member.role(), System.nanoTime()));
            member = new Member(member.domain(), member.name(), lookUp(member, dn), System.nanoTime());
            MEMBERS.put(dn, member);
        }
        return role.isEmpty() || (member != null && !member.role().equals(role)) ? Roles.NONE : Roles.of(role);
    }

    private static String lookUp(Member member, String dn) {
        RealmIdentity identity = RealmIdentity.NON_EXISTENT;
        try {
            identity = member.domain().getIdentity(member.name());
            if (!identity.exists()) {
                return isPaused() ? member.role() : "";
            }
            // A user who is locked out has none, and so loses the role: or else a lock-out would outlast any removal.
            Attributes now = identity.getAuthorizationIdentity().getAttributes();

            return now.containsValue(DN, dn) ? role(now) : "";
        } catch (RealmUnavailableException | RuntimeException e) {
            failed(e);
            return member.role();
        } finally {
            identity.dispose();
        }
    }

    private static String role(Attributes attributes) {
        if (attributes.size(Account.OPERATOR) > 0) {
            return Account.OPERATOR;
        }
        return attributes.size(Account.READ_ONLY) > 0 ? Account.READ_ONLY : "";
    }

    private static boolean isPaused() {
        return System.nanoTime() - pausedUntil < 0;
    }
}
