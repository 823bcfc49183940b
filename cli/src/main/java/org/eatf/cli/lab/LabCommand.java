package org.eatf.cli.lab;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.eatf.cli.CommandFailure;
import org.eatf.lab.Lab;
import org.eatf.lab.LabFailure;
import org.eatf.lab.LabSetup;
import org.eatf.lab.scenario.RouteCheck;
import org.eatf.lab.scenario.Scenario;
import org.eatf.lab.scenario.Verdict;
import org.eatf.settings.Addresses;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Setting;
import org.eatf.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code eatf lab}. */
@Command(
        name = "lab",
        sortOptions = false,
        description = {
            "Plays UE, E-CSCF, MSC and PSAP against a running EATF.",
            "It calls the EATF alone, and makes no emergency call until a harmless one has come back to its own PSAP."
                    + " Through a dispatcher, it names no emergency service at all."
        })
public final class LabCommand implements Callable<Integer> {
    /** The settings without which a scenario cannot pass. */
    private static final Map<Scenario, Setting<Boolean>> SWITCHES = Map.of(
            Scenario.TRANSFER_BEFORE_ANSWER, Catalogue.TRANSFER_BEFORE_ANSWER,
            Scenario.TRANSFER_BEFORE_RINGING, Catalogue.TRANSFER_BEFORE_ANSWER,
            Scenario.RETURN_BEFORE_ANSWER, Catalogue.TRANSFER_BEFORE_ANSWER,
            Scenario.REDIAL, Catalogue.REDIAL_PROBE,
            Scenario.REDIAL_AFTER_REBOOT, Catalogue.REDIAL_PROBE);

    @Parameters(paramLabel = "SCENARIO", description = "What to play. Default: all.")
    private List<String> named = new ArrayList<>();

    @Option(names = "--list", description = "Name the scenarios, and play none.")
    private boolean list;

    @Option(names = "--brief", description = "Draw only the flows that fail.")
    private boolean brief;

    @Mixin
    private LabOptions options = new LabOptions();

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Override
    public Integer call() {
        if (list) {
            for (Scenario scenario : Scenario.values()) {
                out().printf("%-25s%s%n", scenario.title(), scenario.summary());
            }
            out().flush();
            return ExitCode.OK;
        }
        List<Scenario> chosen = named.stream().map(this::scenario).toList();
        Settings settings = Settings.load();
        LabSetup setup = options.setup(settings, spec.commandLine());
        try {
            if (!setup.transferAt().equals(setup.eatf())) {
                try (Lab lab = open(towardsTransferNode(setup))) {
                    checkRoute(lab);
                }
            }
            try (Lab lab = open(setup)) {
                checkRoute(lab);
                return accept(lab, settings, chosen);
            }
        } catch (LabFailure e) {
            throw new CommandFailure(e.reason(), e);
        }
    }

    private static Lab open(LabSetup setup) {
        Lab lab = Lab.open(setup);
        Runtime.getRuntime().addShutdownHook(new Thread(lab::close, "lab-hang-up"));
        return lab;
    }

    /** The MSC's INVITE has no Route back to the lab, so its address too must first prove to be an EATF's. */
    private static LabSetup towardsTransferNode(LabSetup setup) {
        return LabSetup.towards(setup.transferAt())
                .listenOn(setup.ecscf(), setup.msc())
                .over(setup.transport())
                .eStnSr(setup.eStnSr())
                .timeout(setup.timeout());
    }

    private void checkRoute(Lab lab) {
        LabSetup setup = lab.setup();
        progress("Calling the EATF at %s over %s, with the E-STN-SR %s%s"
                .formatted(
                        Addresses.format(setup.eatf()),
                        setup.transport(),
                        setup.eStnSr(),
                        setup.transferAt().equals(setup.eatf()) ? "" : " at " + Addresses.format(setup.transferAt())));
        Verdict route = RouteCheck.play(lab);
        print(route, !route.passed());
        if (!route.passed()) {
            throw new CommandFailure("the route check failed, so the lab made no emergency call");
        }
    }

    private int accept(Lab lab, Settings settings, List<Scenario> chosen) {
        LabSetup setup = lab.setup();
        List<Scenario> scenarios = chosen.isEmpty() ? switchedOn(settings, setup) : chosen;
        int passed = 0;
        for (Scenario scenario : scenarios) {
            if (!brief) {
                out().printf("%n%s: %s%n", scenario.title(), scenario.summary());
                out().flush();
            }
            Verdict verdict = scenario.play(lab);
            print(verdict, !brief || !verdict.passed());
            passed += verdict.passed() ? 1 : 0;
        }
        out().printf("%d of %d scenarios passed%n", passed, scenarios.size());
        out().flush();
        return passed == scenarios.size() ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private List<Scenario> switchedOn(Settings settings, LabSetup setup) {
        List<Scenario> scenarios = new ArrayList<>();
        for (Scenario scenario : Scenario.values()) {
            Setting<Boolean> needed = SWITCHES.get(scenario);
            if (needed != null && !settings.get(needed)) {
                out().println("SKIP " + scenario.title() + ": " + needed.key() + " is false");
            } else if (scenario == Scenario.CANCELLED_HANDOVER
                    && setup.releaseDelay().isZero()) {
                out().println("SKIP " + scenario.title() + ": without a release delay, no call can return");
            } else {
                scenarios.add(scenario);
            }
        }
        return scenarios;
    }

    private void print(Verdict verdict, boolean withLadder) {
        if (withLadder && !verdict.ladder().isEmpty()) {
            out().printf("IMEI %s, ICID %s%n%s", verdict.imei(), verdict.icid(), verdict.ladder());
        }
        out().println(verdict);
        out().flush();
    }

    private void progress(String line) {
        spec.commandLine().getErr().println(line);
        spec.commandLine().getErr().flush();
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** Not a converter, whose message picocli drops for a list of parameters. */
    private Scenario scenario(String title) {
        List<String> titles =
                Arrays.stream(Scenario.values()).map(Scenario::title).toList();
        return Arrays.stream(Scenario.values())
                .filter(scenario -> scenario.title().equalsIgnoreCase(title))
                .findFirst()
                .orElseThrow(() -> new ParameterException(
                        spec.commandLine(),
                        "there is no scenario '" + title + "': choose from " + String.join(", ", titles)));
    }
}
