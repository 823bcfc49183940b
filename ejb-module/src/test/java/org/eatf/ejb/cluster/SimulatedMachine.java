package org.eatf.ejb.cluster;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.eatf.sbb.internal.SteadyClock;

/** What outlasts a simulated node's process: its disk, its clocks and its place in the network. */
final class SimulatedMachine {

    static final Instant BEGINNING = Instant.parse("2030-01-01T00:00:00Z");

    final int index;
    final Map<UUID, byte[]> calls = new LinkedHashMap<>();
    final Map<UUID, Instant> ends = new LinkedHashMap<>();

    /** The latest, which may be dead. */
    SimulatedNode node;

    /** It neither sends nor reads a hello, as release 0.1.0 does not. */
    boolean firstVersion;

    boolean poweredOff;
    boolean cutOff;
    long connectedSince = Long.MIN_VALUE;
    boolean losesReplicas;
    int lag;
    long timeOfDayAhead;

    SimulatedMachine(int index) {
        this.index = index;
    }

    Stamping newProcess(Agenda agenda) {
        return new Stamping(
                new SteadyClock(
                        () -> BEGINNING.plusMillis(agenda.now() + timeOfDayAhead),
                        () -> (agenda.now() + 1_000_000L * index) * 1_000_000),
                index);
    }
}
