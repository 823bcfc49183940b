package org.eatf.ejb.internal.monitoring;

import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.eatf.ejb.alarm.AlarmBoard;
import org.eatf.ejb.audit.Recorder;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;

/** Starts the senders that the settings ask for. Nothing here waits for the network, DNS or the disk. */
public final class Monitoring implements AutoCloseable {
    private final Settings settings;
    private final Tally hep;
    private final Tally snmp;
    private final List<Runnable> stops = new ArrayList<>();

    /** From now on the log goes to syslog. */
    public Monitoring(Settings settings, MeterRegistry meters) throws IOException {
        this.settings = settings;
        hep = Tally.of(meters, "hep");
        snmp = Tally.of(meters, "snmp");
        Tally syslog = Tally.of(meters, "syslog");
        InetSocketAddress server = settings.find(Catalogue.LOG_SYSLOG).orElse(null);
        if (server != null) {
            Syslog handler = new Syslog(new Receiver(server), syslog, settings);
            Logger.getLogger("").addHandler(handler);
            stops.add(() -> {
                Logger.getLogger("").removeHandler(handler);
                handler.close();
            });
        }
    }

    /** To be called before SIP is open, and before the first alarm can be raised. */
    public void follow(Recorder recorder, AlarmBoard alarms) {
        settings.find(Catalogue.HEP_COLLECTOR).ifPresent(collector -> {
            HepPacket.Agent agent = new HepPacket.Agent(
                    settings.get(Catalogue.HEP_CAPTURE_ID),
                    settings.node(),
                    settings.find(Catalogue.HEP_PASSWORD).orElse(null));
            Hep mirror = new Hep(new Receiver(collector), hep, agent, Hep.LONGEST_WAIT);
            recorder.mirrorTo(mirror);
            stops.add(0, mirror::close);
        });
        EngineBoots boots = new EngineBoots(settings.dataDir(), InstantSource.system());
        for (InetSocketAddress address : settings.find(Catalogue.SNMP_RECEIVERS).orElse(List.of())) {
            Snmp notifier = new Snmp(new Receiver(address), snmp, settings, boots, alarms);
            alarms.listen(notifier);
            stops.add(0, notifier::close);
        }
    }

    @Override
    public void close() {
        stops.forEach(Runnable::run);
        stops.clear();
    }
}
