package org.eatf.callcontrol.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.flow.EmergencyCall;
import org.eatf.callcontrol.flow.Tuning;
import org.eatf.callcontrol.sdp.ConflictPolicy;

/** One run: a storm of random acts, a calm in which the call must be sound, and everybody's hang-up. */
final class Schedule {

    /** A header of the MSC's initial INVITE, by which the observer knows that offer on the remote leg. */
    static final String TRANSFER_MARK = "X-Transfer";

    private final long seed;
    private final World world;
    private final String device;
    private final List<CallerSite> ues = new ArrayList<>();
    private final List<CallerSite> mscs = new ArrayList<>();

    private Schedule(long seed, Sabotage sabotage) {
        this.seed = seed;
        this.world = new World(seed, sabotage);
        this.device = EmergencyCall.instance(EmergencyCall.IMEI);
        Tuning tuning = new Tuning();
        tuning.releaseDelay = Duration.ofSeconds(world.pick(1, 8));
        tuning.bearerLossWait = Duration.ofSeconds(world.pick(0, 2, 8, 8));
        tuning.probeInterval = Duration.ofSeconds(world.pick(45, 1800, 1800, 1800));
        tuning.policy =
                world.pick(ConflictPolicy.PRUNE, ConflictPolicy.PRUNE, ConflictPolicy.REJECT, ConflictPolicy.FORWARD);
        world.node.settings = tuning.settings();
    }

    /** Returns what the run reached. A broken promise is thrown with the seed and the flow. */
    static Set<String> run(long seed, Sabotage sabotage) {
        Schedule schedule = new Schedule(seed, sabotage);
        try {
            schedule.play();
            return schedule.world.observer().reached;
        } catch (AssertionError | RuntimeException broken) {
            throw new AssertionError(schedule.report(broken), broken);
        }
    }

    private void play() {
        dial();
        for (int acts = 2 + world.dice.nextInt(14); acts > 0; acts--) {
            world.runFor(world.dice.nextInt(world.pick(15, 100, 600, 600, 3000, 3000, 12_000, 45_000)));
            act();
            if (seed % 4 == 0) {
                world.node.reload();
            }
        }
        world.runFor(world.dice.nextInt(5000));
        world.calm = true;
        // Long enough for a re-INVITE that nobody answers to be given up, and for the media to be restored after that.
        world.runFor(420_000);
        world.observer().checkMedia();
        for (int round = 0; round < 2; round++) {
            List.copyOf(world.sites()).forEach(site -> site.hangUp(""));
            world.runFor(100_000);
        }
        // A party whose BYE was lost is found by the next probe, and one whose CANCEL was lost by the ring limit.
        world.runFor(Duration.ofHours(3).toMillis());
        world.observer().checkAllIsOver();
    }

    private void act() {
        CallerSite ue = ues.get(world.chance(85) ? ues.size() - 1 : 0);
        Site msc = mscs.isEmpty() ? ue : mscs.get(world.chance(70) ? mscs.size() - 1 : world.dice.nextInt(mscs.size()));
        List<Site> psaps = world.sites().stream()
                .filter(PsapSite.class::isInstance)
                .sorted(Comparator.comparing(site -> site.name))
                .toList();
        Site psap = psaps.isEmpty() ? ue : psaps.get(world.dice.nextInt(psaps.size()));
        Site anyone = world.pick(ue, msc, psap, psap);
        switch (world.dice.nextInt(24)) {
            case 0, 1, 2, 3, 4, 5 -> handOver(ue);
            case 6, 7, 8, 9, 10, 11 -> anyone.act(agent -> agent.renegotiate(""));
            case 12, 13, 14 -> ue.act(agent -> agent.renegotiate(EmergencyCall.HANDOVER_CANCELLED));
            case 15, 16 -> msc.hangUp(world.chance(75) ? EmergencyCall.NORMAL_UNSPECIFIED : "");
            case 17 -> ue.hangUp(world.chance(80) ? EmergencyCall.BEARER_LOST : "");
            case 18 -> anyone.act(Agent::chat);
            case 19 -> anyone.act(Agent::cancelReinvite);
            case 20 -> anyone.fallSilent(world.pick(2000, 10_000, 200_000));
            case 21 -> redial(ue);
            case 22 -> anyone.act(world.chance(30) ? agent -> agent.ended = true : Agent::chat);
            default -> anyone.act(world.chance(30) ? agent -> anyone.hangUp("") : Agent::chat);
        }
    }

    private void dial() {
        String name = "ue" + ues.size();
        Describer describer = Describer.ue(world, name);
        ues.add(new CallerSite(
                world,
                name,
                device + features(),
                describer,
                world.pick("urn:service:sos", "urn:service:sos.ecall.manual"),
                EmergencyCall.ROUTE,
                "Supported: 100rel",
                world.chance(5) ? "" : describer.offer(false)));
    }

    private void redial(CallerSite ue) {
        if (world.chance(50)) {
            ue.agents.forEach(agent -> agent.ended = true);
        }
        dial();
    }

    private void handOver(CallerSite ue) {
        String name = "msc" + mscs.size();
        Describer describer = Describer.msc(world, name, mscs.size());
        CallerSite msc = new CallerSite(
                world,
                name,
                device + features(),
                describer,
                "tel:" + Tuning.E_STN_SR,
                TRANSFER_MARK + ": " + name,
                world.chance(90) ? "Supported: 100rel" : "",
                describer.offer(false));
        mscs.add(msc);
        if (world.chance(30)) {
            ue.fallSilent(world.pick(1000, 5000, 200_000));
        }
        if (world.chance(15)) {
            world.after(world.dice.nextInt(world.pick(40, 1000)), () -> msc.hangUp(EmergencyCall.NORMAL_UNSPECIFIED));
        }
    }

    private String features() {
        return world.pick(
                "",
                EmergencyCall.ALERTING,
                EmergencyCall.ALERTING + EmergencyCall.PRE_ALERTING,
                EmergencyCall.ALERTING + EmergencyCall.PRE_ALERTING);
    }

    private String report(Throwable broken) {
        CallSettings settings = world.node.settings;
        return "seed " + seed + ": " + broken.getMessage() + "\nrelease delay " + settings.sourceReleaseDelay()
                + ", bearer loss wait " + settings.bearerLossWait() + "\n"
                + world.flow.stream().map(Supplier::get).collect(Collectors.joining("\n"));
    }
}
