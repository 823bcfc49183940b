package org.eatf.ear.harness;

import java.util.UUID;

/** A user of the console and of remote JMX. Every {@link Site} knows the two constants. */
public record Login(String name, String password) {
    public static final Login OPERATOR = new Login("olga", UUID.randomUUID().toString());
    public static final Login READ_ONLY = new Login("rita", UUID.randomUUID().toString());
}
