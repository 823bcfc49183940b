package org.eatf.ejb.internal.monitoring;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;
import org.jboss.logmanager.ExtLogRecord;
import org.jboss.logmanager.formatters.JsonFormatter;
import org.jboss.logmanager.formatters.PatternFormatter;
import org.jboss.logmanager.formatters.StructuredFormatter;
import org.jboss.logmanager.handlers.SyslogHandler;

/**
 * Sends log records by RFC 5424. WildFly's handler writes them, but to a {@link Sender}: in WildFly's configuration it would
 * look its server up only once, fail the boot if that failed, and count nothing that it lost.
 */
final class Syslog extends Handler {
    private static final int QUEUE_BYTES = 4 << 20;
    private static final int OVERHEAD_BYTES = 1024;

    /** What rsyslog takes by default. */
    private static final int LONGEST_MESSAGE = 8096;

    private final ByteArrayOutputStream written = new ByteArrayOutputStream();
    private final SyslogHandler writer;
    private final Sender sender;

    Syslog(Receiver server, Tally tally, Settings settings) throws IOException {
        // With a stream of ours it opens no socket, and the address is not used.
        writer = new SyslogHandler(InetAddress.getLoopbackAddress(), 0);
        writer.setOutputStream(written);
        writer.setHostname(settings.node());
        writer.setAppName("eatf");
        writer.setFacility(facility(settings.get(Catalogue.LOG_SYSLOG_FACILITY)));
        writer.setMaxLength(LONGEST_MESSAGE);
        writer.setFormatter(settings.get(Catalogue.LOG_FORMAT).equals("json") ? json() : text());
        sender = new Sender(server, tally, QUEUE_BYTES, List::of);
        sender.start();
    }

    @Override
    public void publish(LogRecord line) {
        ExtLogRecord record = ExtLogRecord.wrap(line);
        // What belongs to this thread, or could change, is read now.
        record.copyMdc();
        String message = Objects.requireNonNullElse(record.getFormattedMessage(), "");
        sender.offer(OVERHEAD_BYTES + message.length(), () -> {
            written.reset();
            writer.publish(record);
            if (written.size() == 0) {
                throw new IOException("the handler wrote nothing");
            }
            return List.of(written.toByteArray());
        });
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        sender.close();
    }

    /** The header has the time and the severity, but only the start of the logger's name. */
    private static Formatter text() {
        return new PatternFormatter("[%c] %s%e");
    }

    /** As server.log has it. */
    private static Formatter json() {
        JsonFormatter json = new JsonFormatter();
        json.setDateFormat("yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
        json.setExceptionOutputType(StructuredFormatter.ExceptionOutputType.FORMATTED);
        json.setRecordDelimiter(null);
        return json;
    }

    private static SyslogHandler.Facility facility(String name) {
        return switch (name) {
            case "user" -> SyslogHandler.Facility.USER_LEVEL;
            case "daemon" -> SyslogHandler.Facility.SYSTEM_DAEMONS;
            default ->
                SyslogHandler.Facility.valueOf(name.toUpperCase(Locale.ROOT).replace("LOCAL", "LOCAL_USE_"));
        };
    }
}
