package org.eatf.ejb.internal.monitoring;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eatf.settings.PrivateFiles;

/**
 * The snmpEngineBoots of this start (RFC 3414 2.2.2). A receiver drops all that comes with a lower one than it has seen. So
 * it is above the stored one, and also follows the clock, which serves where the file was lost or could not be written.
 */
final class EngineBoots {
    private static final Logger LOG = Logger.getLogger("org.eatf.monitoring.snmp");
    private static final String HEAD = "format=1\nboots=";
    private static final Pattern STORED = Pattern.compile(HEAD + "(\\d{1,10})\n");
    private static final Instant EPOCH = Instant.parse("2025-01-01T00:00:00Z");

    /** A clock that is over 34 years on is not believed, since at 2^31 - 1 the counter would stick. */
    private static final int LATEST_BELIEVED = 1 << 30;

    private final Path file;
    private final InstantSource clock;
    private int boots;

    EngineBoots(Path dataDir, InstantSource clock) {
        file = dataDir.resolve("snmp-boots.properties");
        this.clock = clock;
    }

    /** The first call waits for the disk. */
    synchronized int get() {
        if (boots == 0) {
            long seconds = Duration.between(EPOCH, clock.instant()).toSeconds();
            boots = (int) Math.max(1, seconds <= LATEST_BELIEVED ? seconds : 0);
            try {
                if (Files.exists(file)) {
                    boots = (int) Math.min(Math.max(boots, stored() + 1), Integer.MAX_VALUE - 1);
                }
                PrivateFiles.write(file, HEAD + boots + "\n");
            } catch (IOException e) {
                LOG.warning("SNMP counts its boots by the clock alone: " + e.getMessage());
            }
        }
        return boots;
    }

    private long stored() throws IOException {
        Matcher stored = STORED.matcher(Files.readString(file));
        if (!stored.matches()) {
            throw new IOException(file + " is damaged, or of a later format");
        }
        return Long.parseLong(stored.group(1));
    }
}
