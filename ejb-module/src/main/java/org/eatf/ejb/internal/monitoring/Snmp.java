package org.eatf.ejb.internal.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.eatf.ejb.alarm.Alarm;
import org.eatf.ejb.alarm.AlarmBoard;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.smi.Counter32;
import org.snmp4j.smi.Gauge32;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.TimeTicks;
import org.snmp4j.smi.Variable;
import org.snmp4j.smi.VariableBinding;

/** Sends one receiver the notifications of monitoring/EATF-MIB.txt. */
final class Snmp implements AlarmBoard.Listener, AutoCloseable {
    private static final int QUEUE_BYTES = 1 << 20;
    private static final int NOTIFICATION_BYTES = 1024;
    private static final int LONGEST_TEXT = 255;
    private static final long UNSIGNED_32 = 0xFFFF_FFFFL;

    private static final int RAISED = 1;
    private static final int CLEARED = 2;
    private static final int HEARTBEAT = 3;

    /** In the order of their numbers in the MIB, from 1. */
    private enum Field {
        NODE,
        SEQUENCE,
        NUMBER,
        SEVERITY,
        TITLE,
        SINCE,
        DETAIL,
        ACTION,
        ACTIVE_COUNT,
        ACTIVE_ALARMS,
        INTERVAL
    }

    private final Settings settings;
    private final EngineBoots boots;
    private final AlarmBoard board;
    private final OID root;
    private final Sender sender;
    private final long startedAt = System.nanoTime();

    // Only the sender's thread touches these.
    private @Nullable SnmpEncoder encoder;
    private long heartbeatDue = startedAt;
    private long checksReported;
    private long sequence;

    Snmp(Receiver receiver, Tally tally, Settings settings, EngineBoots boots, AlarmBoard board) {
        this.settings = settings;
        this.boots = boots;
        this.board = board;
        root = new OID("1.3.6.1.4.1." + settings.get(Catalogue.SNMP_ENTERPRISE) + ".24237");
        sender = new Sender(receiver, tally, QUEUE_BYTES, this::heartbeatIfDue);
        sender.start();
    }

    @Override
    public void changed(AlarmBoard.Raised state, boolean raised) {
        sender.offer(NOTIFICATION_BYTES, () -> {
            Alarm alarm = state.alarm();
            List<VariableBinding> fields = new ArrayList<>(List.of(
                    field(Field.NUMBER, new Gauge32(alarm.number())),
                    field(Field.SEVERITY, new Integer32(severityOf(alarm))),
                    field(Field.TITLE, text(alarm.title())),
                    field(Field.SINCE, dateAndTime(state.since())),
                    field(Field.DETAIL, text(state.detail()))));
            if (raised) {
                fields.add(field(Field.ACTION, text(alarm.action())));
            }
            return notification(raised ? RAISED : CLEARED, fields);
        });
    }

    @Override
    public void close() {
        sender.close();
    }

    /** It lists the raised alarms, so that a receiver which has missed a notification can catch up. */
    private List<byte[]> heartbeatIfDue() throws IOException {
        // A node that fails at every start, or no longer checks itself, must not seem well.
        if (System.nanoTime() - heartbeatDue < 0 || board.checks() == checksReported) {
            return List.of();
        }
        checksReported = board.checks();
        long millis = settings.get(Catalogue.SNMP_HEARTBEAT).toMillis();
        heartbeatDue = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        List<AlarmBoard.Raised> active = board.active();
        String numbers = active.stream()
                .map(raised -> Integer.toString(raised.alarm().number()))
                .collect(Collectors.joining(","));
        return notification(
                HEARTBEAT,
                List.of(
                        field(Field.ACTIVE_COUNT, new Gauge32(active.size())),
                        field(Field.ACTIVE_ALARMS, text(numbers)),
                        field(Field.INTERVAL, new Gauge32((millis + 999) / 1000))));
    }

    private List<byte[]> notification(int kind, List<VariableBinding> fields) throws IOException {
        if (encoder == null) {
            encoder = SnmpEncoder.of(settings, boots);
        }
        sequence++;
        long hundredths = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startedAt) / 10;
        List<VariableBinding> bindings = new ArrayList<>(List.of(
                new VariableBinding(SnmpConstants.sysUpTime, new TimeTicks(hundredths & UNSIGNED_32)),
                new VariableBinding(
                        SnmpConstants.snmpTrapOID, new OID(root).append(0).append(kind)),
                field(Field.NODE, text(settings.node())),
                field(Field.SEQUENCE, new Counter32(sequence & UNSIGNED_32))));
        bindings.addAll(fields);
        return List.of(encoder.trap((int) (sequence & Integer.MAX_VALUE), bindings));
    }

    @SuppressWarnings("EnumOrdinal")
    private VariableBinding field(Field field, Variable value) {
        return new VariableBinding(
                new OID(root).append(1).append(field.ordinal() + 1).append(0), value);
    }

    /** As ItuPerceivedSeverity of RFC 3877 numbers them. */
    private static int severityOf(Alarm alarm) {
        return switch (alarm.severity()) {
            case CRITICAL -> 3;
            case MAJOR -> 4;
            case MINOR -> 5;
        };
    }

    /** As much as an SnmpAdminString holds, in whole characters. */
    private static OctetString text(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        int end = Math.min(bytes.length, LONGEST_TEXT);
        while (end < bytes.length && (bytes[end] & 0xC0) == 0x80) {
            end--;
        }
        return new OctetString(bytes, 0, end);
    }

    /** RFC 2579, in UTC. */
    private static OctetString dateAndTime(Instant instant) {
        OffsetDateTime time = instant.atOffset(ZoneOffset.UTC);
        return new OctetString(new byte[] {
            (byte) (time.getYear() >> 8),
            (byte) time.getYear(),
            (byte) time.getMonthValue(),
            (byte) time.getDayOfMonth(),
            (byte) time.getHour(),
            (byte) time.getMinute(),
            (byte) time.getSecond(),
            (byte) (time.getNano() / 100_000_000),
            '+',
            0,
            0
        });
    }
}
