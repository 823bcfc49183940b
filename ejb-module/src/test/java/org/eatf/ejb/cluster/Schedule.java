package org.eatf.ejb.cluster;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;

/** One seed's calls and faults. */
final class Schedule {

    private static final int FORMING = 12_000;
    private static final int RECOVERY = 12_000;

    /** Past the three probes that a call which only one end has let go may need. */
    private static final int TIDYING = 180_000;

    enum Kind {
        /** Pauses, crashes, lost hosts and clock steps, each after the cluster has recovered from the last. */
        ONE_AT_A_TIME(true, true),
        /** Every node fails in turn, and they come back in any order. */
        CASCADE(false, true),
        /** As the first, with partitions among the faults. */
        PARTITIONS(true, false),
        /** Any fault at any time, and perhaps a member that speaks only the first version. */
        OVERLAPPING(false, false);

        final boolean keepsCalls;
        final boolean endsOnce;

        Kind(boolean keepsCalls, boolean endsOnce) {
            this.keepsCalls = keepsCalls;
            this.endsOnce = endsOnce;
        }
    }

    private final Agenda agenda;
    private final Kind kind;
    private final SimulatedCluster cluster;
    private final List<SimulatedCall> calls = new ArrayList<>();

    Schedule(long seed, boolean traces, Referee.Tally tally) {
        agenda = new Agenda(seed, traces);
        kind = Kind.values()[(int) (seed % Kind.values().length)];
        cluster = new SimulatedCluster(agenda, kind == Kind.CASCADE ? 3 : agenda.between(2, 3), kind, tally);
    }

    void run() {
        agenda.trace(kind::name);
        cluster.machines.get(0).firstVersion = kind == Kind.OVERLAPPING && agenda.oneIn(4);
        cluster.machines.forEach(cluster::start);
        agenda.runFor(FORMING);
        if (kind == Kind.CASCADE) {
            cascade();
        } else {
            for (int left = agenda.between(1, kind == Kind.OVERLAPPING ? 4 : 2); left > 0; left--) {
                dial(agenda.between(1, 2));
                int lasts = strike(anyMachine());
                agenda.runFor(kind == Kind.OVERLAPPING ? agenda.between(0, lasts) : lasts + RECOVERY);
            }
        }
        calls.forEach(SimulatedCall::rest);
        agenda.runFor(kind == Kind.OVERLAPPING ? 60_000 : 20_000);
        cluster.referee.faultsAreOver();
        SimulatedMachine first = cluster.machines.get(0);
        if (first.firstVersion) {
            // It may have missed an end, or kept one to itself, which only its upgrade makes good.
            kill(first);
            first.firstVersion = false;
            agenda.runFor(RECOVERY);
            cluster.start(first);
        }
        hangUp();
    }

    private void hangUp() {
        List<SimulatedCall> up = calls.stream().filter(SimulatedCall::isUp).toList();
        calls.forEach(SimulatedCall::hangUp);
        runUntil(() -> up.stream().allMatch(SimulatedCall::hasEndedWell));
        up.forEach(call -> cluster.referee.hungUp(call.device, call.hasEndedWell()));
        calls.forEach(SimulatedCall::psapHangsUp);
        runUntil(() -> cluster.machines.stream().allMatch(machine -> machine.node.directory.isEmpty()));
        cluster.referee.allHaveHungUp();
    }

    private void runUntil(BooleanSupplier done) {
        for (int waited = 0; waited < TIDYING && !done.getAsBoolean(); waited += 1000) {
            agenda.runFor(1000);
        }
    }

    /** Some dial before the fault that follows, and some during it. Replicas may be slow or lost meanwhile. */
    private void dial(int count) {
        for (int each = 0; each < count; each++) {
            SimulatedCall call = new SimulatedCall("device" + calls.size(), cluster);
            calls.add(call);
            agenda.after(agenda.between(0, 9000), call::dial);
        }
        SimulatedMachine troubled = anyMachine();
        troubled.lag = agenda.oneIn(4) ? agenda.between(10, 600) : 0;
        troubled.losesReplicas = agenda.oneIn(5);
        agenda.after(agenda.between(3000, 12_000), () -> {
            troubled.lag = 0;
            troubled.losesReplicas = false;
        });
        agenda.runFor(agenda.between(1000, 9000));
    }

    /** Returns how long the fault lasts at most. */
    private int strike(SimulatedMachine machine) {
        int lasts = agenda.between(1000, agenda.oneIn(3) ? 5000 : 40_000);
        switch (agenda.between(0, kind == Kind.ONE_AT_A_TIME ? 5 : 9)) {
            case 0, 1, 2 -> pause(machine.node, lasts);
            case 3 -> {
                SimulatedNode node = machine.node;
                node.inNextStep = () -> pause(node, lasts);
                agenda.after(2000, () -> node.inNextStep = null);
                return lasts + 2000;
            }
            case 4 -> crash(machine, lasts);
            case 5 -> {
                agenda.trace(() -> "the clock of " + machine.node.id + " steps");
                machine.timeOfDayAhead += agenda.between(-3_600_000, 3_600_000);
                agenda.runFor(1000);
                crash(anyMachine(), lasts);
            }
            default -> cutOff(machine, lasts);
        }
        return lasts;
    }

    private void cascade() {
        cluster.referee.trailIsDown = agenda.oneIn(2);
        List<SimulatedMachine> order = new ArrayList<>(cluster.machines);
        Random chance = new Random(agenda.random.nextLong());
        Collections.shuffle(order, chance);
        for (SimulatedMachine machine : order) {
            dial(1);
            kill(machine);
            agenda.runFor(agenda.between(5000, 15_000));
        }
        Collections.shuffle(order, chance);
        for (SimulatedMachine machine : order) {
            cluster.start(machine);
            agenda.runFor(agenda.between(0, 15_000));
        }
    }

    private void pause(SimulatedNode node, int lasts) {
        if (node.isRunning()) {
            agenda.trace(() -> node.id + " stands still for " + lasts);
            cluster.referee.stops(node);
            node.paused = true;
            agenda.after(lasts, node::goOn);
        }
    }

    private void crash(SimulatedMachine machine, int lasts) {
        if (!machine.node.dead) {
            kill(machine);
            agenda.after(lasts, () -> cluster.start(machine));
        }
    }

    private void kill(SimulatedMachine machine) {
        cluster.referee.stops(machine.node);
        machine.node.dead = true;
        machine.poweredOff = agenda.oneIn(3);
        agenda.trace(() -> machine.node.id + (machine.poweredOff ? " loses its host" : " is killed"));
    }

    private void cutOff(SimulatedMachine machine, int lasts) {
        agenda.trace(() -> machine.node.id + " is cut off for " + lasts);
        machine.cutOff = true;
        cluster.machines.forEach(each -> each.connectedSince = agenda.now());
        agenda.after(lasts, () -> {
            machine.cutOff = false;
            cluster.machines.forEach(each -> each.connectedSince = agenda.now());
        });
    }

    private SimulatedMachine anyMachine() {
        return cluster.machines.get(agenda.random.nextInt(cluster.machines.size()));
    }
}
