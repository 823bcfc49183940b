package org.eatf.ejb.console;

import org.eatf.settings.internal.users.Owner;
import org.wildfly.security.auth.server.SecurityDomain;
import org.wildfly.security.auth.server.SecurityIdentity;

/** The user on whose behalf an MBean is being called. */
public final class CurrentUser {
    /** For a tool that attached to the JVM itself, as only the server's own account can. No login has this name. */
    private static final String LOCAL = "(local)";

    private CurrentUser() {}

    /** Must be called on the thread that entered the MBean. */
    public static String name() {
        Thread thread = Thread.currentThread();
        ClassLoader callers = thread.getContextClassLoader();
        // WildFly finds a deployment's security domain by its class loader.
        thread.setContextClassLoader(CurrentUser.class.getClassLoader());
        try {
            SecurityDomain domain = SecurityDomain.getCurrent();
            if (domain == null) {
                return LOCAL;
            }
            SecurityIdentity identity = domain.getCurrentSecurityIdentity();
            return identity.isAnonymous()
                    ? LOCAL
                    : Owner.person(identity.getPrincipal().getName());
        } finally {
            thread.setContextClassLoader(callers);
        }
    }
}
