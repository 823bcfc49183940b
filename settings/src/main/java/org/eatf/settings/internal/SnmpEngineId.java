package org.eatf.settings.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.UUID;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;

/** A node's SnmpEngineID (RFC 3411). It follows from the settings, so a receiver can be set up before the first start. */
public final class SnmpEngineId {
    private static final int LONGEST_TEXT = 27;
    private static final String TEXT = "04";
    private static final String OCTETS = "05";

    private SnmpEngineId() {}

    /** In hex. Unless it is set, it is the enterprise number and the node's name, or a digest of a long name. */
    public static String of(Settings settings) {
        return settings.find(Catalogue.SNMP_ENGINE_ID).orElseGet(() -> {
            HexFormat hex = HexFormat.of();
            byte[] name = settings.node().getBytes(UTF_8);
            return hex.toHexDigits(Integer.MIN_VALUE | settings.get(Catalogue.SNMP_ENTERPRISE))
                    + (name.length <= LONGEST_TEXT
                            ? TEXT + hex.formatHex(name)
                            : OCTETS + UUID.nameUUIDFromBytes(name).toString().replace("-", ""));
        });
    }
}
