package org.eatf.ejb.alarm;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.eatf.ejb.log.PersonalData;

/** The alarms that are raised now. One thread updates it; any may read. */
public final class AlarmBoard {
    /** An alarm with the particulars of its latest sighting. */
    public record Raised(Alarm alarm, Instant since, String detail) {
        public String text() {
            return alarm.severity().label() + " " + alarm.title() + ": " + detail;
        }
    }

    /** Hears once of each raising and of each clearing. */
    public interface Listener {
        void changed(Raised alarm, boolean raised);
    }

    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final AtomicLong checks = new AtomicLong();
    private volatile Map<Alarm, Raised> active = Map.of();

    /** How often the conditions have been checked. Until this rises, {@link #active} says nothing new. */
    public long checks() {
        return checks.get();
    }

    public void listen(Listener listener) {
        listeners.add(listener);
    }

    /** By number. */
    public List<Raised> active() {
        return List.copyOf(active.values());
    }

    public boolean isRaised(Alarm alarm) {
        return active.containsKey(alarm);
    }

    /** Raises the alarms whose conditions hold, each with its detail, and clears the others. */
    public void update(Instant now, Map<Alarm, String> conditions) {
        Map<Alarm, Raised> before = active;
        Map<Alarm, Raised> after = new EnumMap<>(Alarm.class);
        conditions.forEach((alarm, detail) -> {
            Raised old = before.get(alarm);
            after.put(alarm, new Raised(alarm, old == null ? now : old.since(), PersonalData.removeFrom(detail)));
        });
        active = after;
        checks.incrementAndGet();
        announce(before, after, false);
        announce(after, before, true);
    }

    private void announce(Map<Alarm, Raised> these, Map<Alarm, Raised> notThese, boolean raised) {
        these.forEach((alarm, state) -> {
            if (!notThese.containsKey(alarm)) {
                listeners.forEach(listener -> listener.changed(state, raised));
            }
        });
    }
}
