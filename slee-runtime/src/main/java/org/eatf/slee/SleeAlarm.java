package org.eatf.slee;

import javax.slee.facilities.Level;
import org.jspecify.annotations.Nullable;

/** An alarm that an SBB created, or a fault that the SLEE caught. The SLEE writes no log of its own. */
public record SleeAlarm(
        Level level, String type, String message, @Nullable Throwable cause) {
    /** The type of the alarm that the SLEE creates when an SBB throws. */
    public static final String FAULT = "slee.fault";
}
