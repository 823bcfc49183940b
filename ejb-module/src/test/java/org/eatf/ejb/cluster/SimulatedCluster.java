package org.eatf.ejb.cluster;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/**
 * In place of JGroups and Infinispan: views that follow failures after the real stack's delays, ordered links that hold
 * what they cannot deliver until a view changes, and a grid of which a merge keeps one side.
 */
final class SimulatedCluster {

    private static final int TICK = (int) Member.HOUSEKEEPING.toMillis();
    private static final int CLOSED_CONNECTION_NOTICED = 500;
    private static final int SILENCE_NOTICED = 3500;
    private static final int STATE_TRANSFER = 500;

    private record Parcel(long due, Runnable arrive, Runnable lost) {}

    /** One process's part in the cluster. */
    private static final class Seat {
        final SimulatedNode node;
        final Map<UUID, byte[]> grid = new LinkedHashMap<>();
        final Map<String, Long> lastHeard = new HashMap<>();
        final Map<String, Deque<Parcel>> links = new LinkedHashMap<>();
        Set<String> view;
        long settledAt;

        Seat(SimulatedNode node) {
            this.node = node;
        }
    }

    final Agenda agenda;
    final List<SimulatedMachine> machines = new ArrayList<>();
    final Referee referee;
    final SimulatedParties parties;

    private final Map<String, Seat> seats = new LinkedHashMap<>();
    private long mergeAt = Long.MAX_VALUE;

    SimulatedCluster(Agenda agenda, int size, Schedule.Kind kind, Referee.Tally tally) {
        this.agenda = agenda;
        for (int index = 0; index < size; index++) {
            machines.add(new SimulatedMachine(index));
        }
        referee = new Referee(this, kind, tally);
        parties = new SimulatedParties(this);
        agenda.after(TICK, this::tick);
    }

    void start(SimulatedMachine machine) {
        SimulatedNode node = new SimulatedNode("n" + machine.index + "." + seats.size(), machine, this);
        machine.node = node;
        machine.poweredOff = false;
        Seat seat = new Seat(node);
        List<Seat> reached =
                running().stream().filter(other -> connects(node, other.node)).toList();
        seats.put(node.id, seat);
        Set<String> view = new TreeSet<>(Set.of(node.id));
        if (!reached.isEmpty()) {
            view.addAll(reached.get(0).view);
            seat.grid.putAll(reached.get(0).grid);
        }
        view.removeIf(member -> seats.get(member).node.dead);
        agenda.trace(() -> node.id + " starts with " + view);
        seat.view = view;
        view.forEach(member -> seat.lastHeard.put(member, agenda.now()));
        node.open(view, seat.grid.values().stream().map(Replica::read).toList(), referee.inTrail(machine));
        view.stream()
                .filter(member -> !member.equals(node.id))
                .forEach(member -> install(seats.get(member), view, false));
    }

    void send(SimulatedNode from, String to, ClusterMessage message) {
        SimulatedNode addressee = seats.get(to).node;
        if (addressee.machine.firstVersion && message.kind().version > ClusterMessage.FIRST_VERSION) {
            throw new AssertionError(to + " was sent a " + message.kind() + ", which it cannot read");
        }
        if (message.isHello() && (from.machine.firstVersion || addressee.machine.firstVersion)) {
            return;
        }
        Runnable arrive = () -> {
            agenda.trace(() -> to + " gets " + (message.isHello() ? "hello" : message.kind()) + " from " + from.id);
            addressee.member.received(from.id, message);
        };
        post(from, to, "direct", arrive, () -> {});
    }

    CompletableFuture<Boolean> replicate(SimulatedNode from, UUID callId, byte[] bytes) {
        Seat seat = seats.get(from.id);
        Replica replica = bytes == null ? null : Replica.read(bytes);
        seat.grid.compute(callId, (same, before) -> bytes);
        List<String> due = new ArrayList<>(seat.view);
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        for (String member : seat.view) {
            Runnable acknowledge = () -> {
                if (due.remove(member) && due.isEmpty()) {
                    agenda.after(0, () -> from.arrive("grid", () -> done.complete(true)));
                }
            };
            if (member.equals(from.id)) {
                acknowledge.run();
            } else {
                post(
                        from,
                        member,
                        "grid",
                        () -> {
                            write(seats.get(member), from, callId, bytes, replica);
                            acknowledge.run();
                        },
                        acknowledge);
            }
        }
        return done;
    }

    private void write(Seat to, SimulatedNode from, UUID callId, byte[] bytes, Replica replica) {
        boolean unsure = !to.view.contains(from.id) || agenda.now() < to.settledAt;
        if ((unsure || to.node.machine.losesReplicas) && agenda.oneIn(2)) {
            agenda.trace(() -> to.node.id + " loses a replica of " + referee.nameOf(callId));
            return;
        }
        to.grid.compute(callId, (same, before) -> bytes);
        agenda.trace(() -> to.node.id + (replica == null ? " sees no replica of " : " sees a replica of ")
                + referee.nameOf(callId) + " from " + from.id);
        if (replica == null) {
            to.node.member.withdrawn(callId);
        } else {
            referee.sawReplica(to.node, callId);
            to.node.member.replicated(replica, to.node.member.clock().nanoTime());
        }
    }

    /** Whether a running node other than this one has its latest state of the call. */
    boolean isReplicated(SimulatedNode owner, UUID callId) {
        byte[] latest = seats.get(owner.id).grid.get(callId);
        return running().stream().anyMatch(other -> other.node != owner && other.grid.get(callId) == latest);
    }

    private void post(SimulatedNode from, String to, String channel, Runnable arrive, Runnable lost) {
        int lag = Math.max(from.machine.lag, seats.get(to).node.machine.lag);
        int delay = agenda.between(1, 3 + lag);
        Deque<Parcel> link = seats.get(from.id).links.computeIfAbsent(to + " " + channel, first -> new ArrayDeque<>());
        link.add(new Parcel(agenda.now() + delay, arrive, lost));
        agenda.after(delay, () -> deliver(from, to, link));
    }

    private void deliver(SimulatedNode from, String to, Deque<Parcel> link) {
        SimulatedNode addressee = seats.get(to).node;
        while (!link.isEmpty()
                && link.element().due() <= agenda.now()
                && !from.dead
                && !addressee.dead
                && connects(from, addressee)) {
            addressee.arrive(link, link.remove().arrive());
        }
    }

    private void tick() {
        agenda.after(TICK, this::tick);
        List<Seat> running = running();
        for (Seat seat : running) {
            detectFailures(seat);
            seat.links.forEach((link, parcels) -> {
                if (!parcels.isEmpty()) {
                    agenda.after(0, () -> deliver(seat.node, link.split(" ")[0], parcels));
                }
            });
        }
        merge(running);
        for (Seat seat : running) {
            Member.Survey survey = survey(seat);
            seat.node.arrive("timers", () -> seat.node.member.housekeep(survey));
        }
    }

    private Member.Survey survey(Seat seat) {
        boolean whole = true;
        boolean refused = true;
        for (SimulatedMachine machine : machines) {
            if (machine.node == null || !seat.view.contains(machine.node.id)) {
                whole = false;
                refused &= machine.node == null
                        || (machine.node.dead && !machine.poweredOff && connects(seat.node, machine.node));
            }
        }
        return new Member.Survey(
                seat.view, whole, refused && seat.node.member.needsAccount(), agenda.now() >= seat.settledAt);
    }

    private void detectFailures(Seat seat) {
        for (String member : seat.view) {
            SimulatedNode other = seats.get(member).node;
            boolean connected = connects(seat.node, other);
            boolean closed = other.dead && connected && !other.machine.poweredOff;
            long silence = agenda.now() - Math.max(seat.lastHeard.get(member), seat.node.runningSince);
            if (other.isRunning() && connected) {
                seat.lastHeard.put(member, agenda.now());
            } else if (silence > (closed ? CLOSED_CONNECTION_NOTICED : SILENCE_NOTICED)) {
                Set<String> view = new TreeSet<>(seat.view);
                view.remove(member);
                install(seat, view, false);
            }
        }
    }

    private void merge(List<Seat> running) {
        for (Seat seat : running) {
            for (Seat other : running) {
                if (!seat.view.contains(other.node.id) && connects(seat.node, other.node)) {
                    mergeAt = Math.min(mergeAt, agenda.now() + agenda.between(2000, 6000));
                    if (agenda.now() >= mergeAt) {
                        mergeAt = Long.MAX_VALUE;
                        unite(running.stream()
                                .filter(side -> connects(seat.node, side.node))
                                .toList());
                    }
                    return;
                }
            }
        }
        mergeAt = Long.MAX_VALUE;
    }

    private void unite(List<Seat> sides) {
        Set<String> view = new TreeSet<>();
        sides.forEach(side -> view.add(side.node.id));
        Map<UUID, byte[]> kept = new LinkedHashMap<>(sides.get(agenda.random.nextInt(sides.size())).grid);
        for (Seat side : sides) {
            side.grid.clear();
            side.grid.putAll(kept);
            side.settledAt = agenda.now() + STATE_TRANSFER;
            install(side, view, true);
        }
    }

    private void install(Seat seat, Set<String> view, boolean merged) {
        agenda.trace(() -> seat.node.id + " sees " + view);
        seat.view = view;
        view.forEach(member -> seat.lastHeard.merge(member, agenda.now(), (heard, now) -> merged ? now : heard));
        seat.links.forEach((name, link) -> {
            while (!view.contains(name.split(" ")[0]) && !link.isEmpty()) {
                link.remove().lost().run();
            }
        });
        seat.node.arrive("views", () -> seat.node.member.membersChanged(view, merged));
    }

    private List<Seat> running() {
        List<Seat> running = new ArrayList<>(machines.size());
        for (SimulatedMachine machine : machines) {
            Seat seat = machine.node == null ? null : seats.get(machine.node.id);
            if (seat != null && seat.node.isRunning()) {
                running.add(seat);
            }
        }
        return running;
    }

    static boolean connects(SimulatedNode one, SimulatedNode other) {
        return one.machine.cutOff == other.machine.cutOff;
    }
}
