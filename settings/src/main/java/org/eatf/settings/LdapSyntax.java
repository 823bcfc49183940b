package org.eatf.settings;

import static org.eatf.settings.Syntax.require;

import java.net.URI;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;

/** The syntax of the directory's settings. */
final class LdapSyntax {
    /** A bind sends the password as it is, so only loopback may go without TLS. */
    static final Syntax<String> URL =
            new Syntax<>("a URL such as ldaps://ldap.example.net, or one with ldap:// on loopback", text -> {
                require(text.matches("ldaps://[^/?#@]+/?|ldap://(localhost|127(\\.\\d+){3}|\\[::1])(:\\d+)?/?"));
                URI url = URI.create(text);
                require(url.getHost() != null && url.getPort() <= 65535);
                return text;
            });

    static final Syntax<String> DN = new Syntax<>("a distinguished name such as ou=people,dc=example,dc=net", text -> {
        try {
            return new LdapName(text).toString();
        } catch (InvalidNameException e) {
            throw new IllegalArgumentException(e);
        }
    });

    static final Syntax<String> ATTRIBUTE = Syntax.matching("[A-Za-z][A-Za-z0-9-]*", "an attribute's name such as uid");

    private LdapSyntax() {}
}
