package org.eatf.settings.internal.users;

/**
 * How a command on the server's own host logs in: with a secret that is made at each start, and that only the owner of
 * the data directory can read.
 */
public final class Owner {
    /** In WildFly's working folder. */
    public static final String SECRET_FILE = "owner.secret";

    /** Stands before the person's name in the login. No user's name has a slash. */
    public static final String PREFIX = "owner/";

    private Owner() {}

    /** What the audit trail calls whoever has logged in under this name. */
    public static String person(String login) {
        return login.startsWith(PREFIX) ? login.substring(PREFIX.length()) : login;
    }
}
