package org.eatf.settings.internal.users;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** What is kept of a password. Elytron checks a login against it. Bytes are in hexadecimal. */
public sealed interface PasswordHash {

    /** Reads a {@link #text()}, and throws an IllegalArgumentException on anything else. */
    static PasswordHash parse(String text) {
        Matcher salted = Salted.TEXT.matcher(text);
        if (salted.matches() && Integer.parseInt(salted.group(1)) >= Salted.FEWEST_ITERATIONS) {
            return new Salted(Integer.parseInt(salted.group(1)), salted.group(2), salted.group(3));
        }
        if (text.matches("md5:\\p{XDigit}{32}")) {
            return new Md5(text.substring("md5:".length()));
        }
        throw new IllegalArgumentException("the password's hash is of no known kind");
    }

    String text();

    /** PBKDF2 with HMAC-SHA-512, which is also the SaltedPassword of SCRAM (RFC 5802 3). */
    record Salted(int iterations, String salt, String digest) implements PasswordHash {
        /** SCRAM takes no fewer. */
        public static final int FEWEST_ITERATIONS = 4096;

        private static final int ITERATIONS = 210_000;
        private static final Pattern TEXT =
                Pattern.compile("pbkdf2-sha512:(\\d{1,6}):(\\p{XDigit}{32}):(\\p{XDigit}{128})");

        public static Salted of(String password) {
            return of(password, ITERATIONS);
        }

        public static Salted of(String password, int iterations) {
            byte[] salt = new byte[16];
            new SecureRandom().nextBytes(salt);
            char[] normalized =
                    Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray();
            try {
                byte[] digest = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                        .generateSecret(new PBEKeySpec(normalized, salt, iterations, 512))
                        .getEncoded();
                return new Salted(
                        iterations,
                        HexFormat.of().formatHex(salt),
                        HexFormat.of().formatHex(digest));
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("this JVM has no PBKDF2", e);
            }
        }

        @Override
        public String text() {
            return "pbkdf2-sha512:" + iterations + ":" + salt + ":" + digest;
        }
    }

    /** The old hash, which release 0.1.0 wrote: MD5 of {@code name:realm:password} (RFC 2831). */
    record Md5(String digest) implements PasswordHash {
        public static final String REALM = "ManagementRealm";

        @Override
        public String text() {
            return "md5:" + digest;
        }
    }
}
