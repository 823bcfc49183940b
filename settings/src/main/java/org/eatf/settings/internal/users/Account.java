package org.eatf.settings.internal.users;

import java.util.regex.Pattern;

/** A user's role and password. */
public record Account(String role, PasswordHash password) {
    public static final String OPERATOR = "operator";
    public static final String READ_ONLY = "read-only";

    /** What a user may be called. No character of it needs escaping in JSON or in an LDAP filter. */
    public static final Pattern NAME = Pattern.compile("(?!anonymous$)[A-Za-z0-9][\\w.@-]{0,62}");

    /** Reads a {@link #text()}, and throws an IllegalArgumentException on anything else. */
    public static Account parse(String text) {
        String[] fields = text.split(" ", 2);
        if (fields.length < 2 || !fields[0].matches("[!-~]+")) {
            throw new IllegalArgumentException("expected a role and a password's hash");
        }
        return new Account(fields[0], PasswordHash.parse(fields[1]));
    }

    public boolean hasOldHash() {
        return password instanceof PasswordHash.Md5;
    }

    /** The role leads, so that of two accounts with the same time the read-only one outranks. */
    public String text() {
        return role + " " + password.text();
    }
}
