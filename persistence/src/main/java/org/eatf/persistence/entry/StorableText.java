package org.eatf.persistence.entry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.CharacterCodingException;

/** Makes any bytes fit a text column. Nothing is lost by it, since the message keeps its exact bytes. */
public final class StorableText {

    /** Four times as many bytes still fit a B-tree entry. */
    private static final int LONGEST_KEY = 512;

    private StorableText() {}

    /** Reads text of one char per byte as UTF-8 if it is that, else as Latin-1. */
    public static String ofWire(String wire) {
        for (int i = 0; i < wire.length(); i++) {
            char c = wire.charAt(i);
            if (c == 0 || c > 0x7f) {
                return of(decoded(wire));
            }
        }
        return wire;
    }

    /** Like {@link #ofWire}, and cut to fit an index. */
    public static String keyOfWire(String wire) {
        String text = ofWire(wire);
        return text.length() <= LONGEST_KEY ? text : of(text.substring(0, LONGEST_KEY - 1)) + '…';
    }

    /** Replaces NUL and lone surrogates, which PostgreSQL's text cannot hold. */
    public static String of(String text) {
        return new String(text.replace('\0', '\ufffd').getBytes(UTF_8), UTF_8);
    }

    private static String decoded(String wire) {
        if (!ISO_8859_1.newEncoder().canEncode(wire)) {
            return wire;
        }
        try {
            return UTF_8.newDecoder().decode(ISO_8859_1.encode(wire)).toString();
        } catch (CharacterCodingException notUtf8) {
            return wire;
        }
    }
}
