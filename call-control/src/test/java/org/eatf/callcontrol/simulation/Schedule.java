package org.eatf.callcontrol.simulation;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.flow.Tuning;

/** One run: a storm or a journey, a calm in which the call must be sound, and everybody's hang-up. */
final class Schedule {

    private final long seed;
    private final World world;
    private final Plot plot;

    private Schedule(long seed, Sabotage sabotage) {
        this.seed = seed;
        this.world = new World(seed, sabotage);
        this.plot = world.isFair ? new Journey(world) : new Storm(world);
        Tuning tuning = new Tuning();
        tuning.probeInterval = Duration.ofSeconds(world.pick(45, 1800, 1800, 1800));
        plot.tune(tuning);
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
        if (seed % 5 == 0) {
            for (int losses = world.pick(1, 1, 3); losses > 0; losses--) {
                world.after(world.dice.nextInt(world.pick(100, 1000, 5000, 20_000)), world::loseNodeWhileRinging);
            }
        }
        plot.play(seed % 4 == 0 ? world.node::reload : () -> {});
        world.runFor(world.dice.nextInt(5000));
        world.calm = true;
        // Long enough for a re-INVITE that nobody answers to be given up, and for the media to be restored after that.
        world.runFor(420_000);
        plot.checkOutcome();
        world.observer().checkMedia(callId -> world.site(callId).isSilent());
        for (int round = 0; round < 2; round++) {
            List.copyOf(world.sites()).forEach(site -> site.hangUp(""));
            world.runFor(100_000);
        }
        // A party whose BYE was lost is found by the next probe, and one whose CANCEL was lost by the ring limit.
        world.runFor(Duration.ofHours(3).toMillis());
        world.observer().checkAllIsOver();
    }

    private String report(Throwable broken) {
        CallSettings settings = world.node.settings;
        return "seed " + seed + ": " + broken.getMessage() + "\nrelease delay " + settings.sourceReleaseDelay()
                + ", bearer loss wait " + settings.bearerLossWait() + "\n"
                + world.flow.stream().map(Supplier::get).collect(Collectors.joining("\n"));
    }
}
