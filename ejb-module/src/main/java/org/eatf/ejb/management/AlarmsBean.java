package org.eatf.ejb.management;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import javax.management.MBeanNotificationInfo;
import javax.management.Notification;
import javax.management.NotificationBroadcasterSupport;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.CompositeDataSupport;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenDataException;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.SimpleType;
import org.eatf.ejb.alarm.Alarm;
import org.eatf.ejb.alarm.AlarmBoard;
import org.eatf.ejb.alarm.AlarmBoard.Raised;
import org.jspecify.annotations.Nullable;

/** Shows the alarm board, and sends its changes as plain notifications whose user data is an open type. */
final class AlarmsBean extends NotificationBroadcasterSupport implements AlarmsMXBean, AlarmBoard.Listener {
    private static final String RAISED = "eatf.alarm.raised";
    private static final String CLEARED = "eatf.alarm.cleared";

    private final AtomicLong sequence = new AtomicLong();
    private final AlarmBoard board;

    AlarmsBean(AlarmBoard board) {
        super(new MBeanNotificationInfo(
                new String[] {RAISED, CLEARED}, Notification.class.getName(), "An alarm was raised or cleared"));
        this.board = board;
    }

    @Override
    public int getActiveCount() {
        return board.active().size();
    }

    @Override
    public List<AlarmRow> getActive() {
        return board.active().stream()
                .map(raised -> row(raised.alarm(), raised.since().toString(), raised.detail()))
                .toList();
    }

    @Override
    public List<AlarmRow> getCatalogue() {
        return Arrays.stream(Alarm.values())
                .map(alarm -> row(alarm, null, null))
                .toList();
    }

    @Override
    public void changed(Raised state, boolean raised) {
        Notification notification = new Notification(
                raised ? RAISED : CLEARED,
                Registrations.nameOf("Alarms"),
                sequence.incrementAndGet(),
                state.alarm().number() + " " + state.text());
        notification.setUserData(userData(state));
        sendNotification(notification);
    }

    private static AlarmRow row(Alarm alarm, @Nullable String since, @Nullable String detail) {
        return new AlarmRow(
                alarm.number(),
                alarm.severity().label(),
                alarm.title(),
                since,
                detail,
                alarm.cause(),
                alarm.effect(),
                alarm.action());
    }

    private static CompositeData userData(Raised state) {
        Alarm alarm = state.alarm();
        String[] names = {"number", "severity", "title", "since", "detail", "cause", "effect", "action"};
        Object[] values = {
            alarm.number(),
            alarm.severity().label(),
            alarm.title(),
            state.since().toString(),
            state.detail(),
            alarm.cause(),
            alarm.effect(),
            alarm.action()
        };
        OpenType<?>[] types = new OpenType<?>[names.length];
        Arrays.setAll(types, i -> values[i] instanceof Integer ? SimpleType.INTEGER : SimpleType.STRING);
        try {
            return new CompositeDataSupport(new CompositeType("Alarm", "An alarm", names, names, types), names, values);
        } catch (OpenDataException e) {
            throw new IllegalStateException(e);
        }
    }
}
