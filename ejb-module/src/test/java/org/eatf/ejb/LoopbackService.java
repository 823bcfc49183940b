package org.eatf.ejb;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.slee.management.DeploymentException;
import org.eatf.ejb.audit.Recorder;
import org.eatf.ejb.audit.Recorders;
import org.eatf.ejb.cluster.Keeping;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.shipping.Note;
import org.eatf.sbb.EatfService;
import org.eatf.settings.Settings;
import org.eatf.sip.SipAdaptor;
import org.eatf.sip.SipConfig;
import org.eatf.slee.SleeAlarm;

/** The real adaptor, SBBs, call control and recorder on loopback, with a list for the journal. */
public final class LoopbackService implements AutoCloseable {
    final List<Note> notes = new CopyOnWriteArrayList<>();
    final List<SleeAlarm> alarms = new CopyOnWriteArrayList<>();
    public final InetSocketAddress address;
    public final Recorder recorder = Recorders.writingTo(notes::add);
    private final Keeping keeping;
    private final EatfService service;

    LoopbackService(Path dataDir) throws IOException, DeploymentException {
        this(dataDir, InetAddress.getLoopbackAddress());
    }

    public LoopbackService(Path dataDir, InetAddress host) throws IOException, DeploymentException {
        Settings defaults = Settings.defaults();
        SipAdaptor sip = new SipAdaptor(SipConfig.listeningOn(List.of(new InetSocketAddress(host, 0))), recorder);
        keeping = Keeping.of(dataDir, null, recorder);
        service = EatfService.start(
                sip, new CallSettingsReader(() -> defaults, sip::ownAddresses), recorder::fact, alarms::add, keeping);
        address = sip.listenAddresses().get(0);
    }

    public List<Message> recorded() {
        return notes.stream().flatMap(LoopbackService::messageIn).toList();
    }

    private static Stream<Message> messageIn(Note note) {
        if (note instanceof Note.Untied untied) {
            return Stream.of(untied.message());
        }
        return note instanceof Note.Ready ready && ready.entry() instanceof Message message
                ? Stream.of(message)
                : Stream.empty();
    }

    @Override
    public void close() throws IOException {
        service.close();
        keeping.close();
    }
}
