package org.eatf.login.internal;

import org.wildfly.security.authz.Attributes;
import org.wildfly.security.authz.AuthorizationIdentity;
import org.wildfly.security.authz.RoleDecoder;
import org.wildfly.security.authz.Roles;

/**
 * Elytron asks for a session's roles at each request. One whose user has been removed or changed since the login has
 * none, and can do nothing more.
 */
public final class CurrentRoles implements RoleDecoder {

    @Override
    public Roles decodeRoles(AuthorizationIdentity identity) {
        Attributes login = identity.getAttributes();
        if (login.containsKey(Directory.DN)) {
            return Directory.rolesNow(login);
        }
        return login.containsKey("name") && UserRealm.isCurrent(login) ? Roles.of(login.getFirst("role")) : Roles.NONE;
    }
}
