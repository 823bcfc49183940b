package org.eatf.slee;

import java.util.function.Consumer;
import javax.slee.ComponentID;
import javax.slee.facilities.AlarmFacility;
import javax.slee.facilities.Level;

/** The alarm facility: hands each alarm to the SLEE's owner. */
record Alarms(Consumer<SleeAlarm> listener) implements AlarmFacility {

    @Override
    public void createAlarm(ComponentID source, Level level, String type, String message, long timestamp) {
        listener.accept(new SleeAlarm(level, type, message, null));
    }

    @Override
    public void createAlarm(
            ComponentID source, Level level, String type, String message, Throwable cause, long timestamp) {
        listener.accept(new SleeAlarm(level, type, message, cause));
    }

    void fault(String where, Throwable cause) {
        try {
            listener.accept(new SleeAlarm(Level.SEVERE, SleeAlarm.FAULT, where, cause));
        } catch (RuntimeException e) {
            // Nobody is left to tell, and event delivery must go on.
            cause.addSuppressed(e);
        }
    }
}
