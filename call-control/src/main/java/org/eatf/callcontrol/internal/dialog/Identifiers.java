package org.eatf.callcontrol.internal.dialog;

import java.util.HexFormat;
import java.util.UUID;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The tags, branches and Call-IDs that the EATF gives out. A tag starts with its call's id, so a message names its call. */
public final class Identifiers {

    /** The host that the SIP adaptor replaces with the address of the hop. */
    static final String OWN_HOST = "eatf.invalid";

    private static final int TAG_LENGTH = 44;
    private static final HexFormat HEX = HexFormat.of();

    private Identifiers() {}

    /** A version 4 UUID. */
    public static UUID uuid(RandomGenerator random) {
        return new UUID((random.nextLong() & ~0xF000L) | 0x4000L, (random.nextLong() >>> 2) | Long.MIN_VALUE);
    }

    /** The call that gave out this tag; null if the tag is not one of ours. */
    public static @Nullable UUID callOf(String tag) {
        if (tag.length() != TAG_LENGTH) {
            return null;
        }
        for (int at = 0; at < TAG_LENGTH; at++) {
            if (!HexFormat.isHexDigit(tag.charAt(at))) {
                return null;
            }
        }
        return new UUID(HexFormat.fromHexDigitsToLong(tag, 0, 16), HexFormat.fromHexDigitsToLong(tag, 16, 32));
    }

    /** 64 random bits, as text. */
    public static String token(RandomGenerator random) {
        return HEX.toHexDigits(random.nextLong());
    }

    /** A Via with a new branch. */
    public static String via(RandomGenerator random) {
        return "SIP/2.0/UDP " + OWN_HOST + ";branch=z9hG4bK" + token(random);
    }

    public static String tag(UUID callId, RandomGenerator random) {
        return HEX.toHexDigits(callId.getMostSignificantBits())
                + HEX.toHexDigits(callId.getLeastSignificantBits())
                + HEX.toHexDigits(random.nextLong(), 12);
    }
}
