package org.eatf.cli.lab;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.eatf.callcontrol.sdp.ConflictPolicy;
import org.eatf.lab.LabSetup;
import org.eatf.lab.wire.Transport;
import org.eatf.settings.Addresses;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Setting;
import org.eatf.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Where the lab talks, and what it expects. Values are written as in the settings, which give the defaults. */
final class LabOptions {

    /** In digits. The MSC's INVITE has no Route back to the lab, so the EATF must never take it for an emergency call. */
    private static final int SHORTEST_E_STN_SR = 7;

    @Option(
            names = "--eatf",
            paramLabel = "ADDRESS",
            description = "The IP address and port of a node or a dispatcher. Default: the first of eatf.sip.listen.")
    private @Nullable String eatf;

    @Option(
            names = "--transfer-at",
            paramLabel = "ADDRESS",
            description = "Another node of the cluster, for the MSC to call. Default: that of --eatf.")
    private @Nullable String transferAt;

    @Option(
            names = "--listen",
            paramLabel = "ADDRESS",
            description = "This host's address for the E-CSCF, with or without a port. Needed if the EATF is on another"
                    + " host.")
    private @Nullable String listen;

    @Option(
            names = "--msc-listen",
            paramLabel = "ADDRESS",
            description = "The same for the MSC. Default: a free port at the E-CSCF's address.")
    private @Nullable String mscListen;

    @Option(names = "--transport", paramLabel = "udp|tcp", description = "Default: udp.")
    private Transport transport = Transport.UDP;

    @Option(names = "--e-stn-sr", paramLabel = "NUMBER", description = "Default: the first of eatf.e-stn-sr.")
    private @Nullable String eStnSr;

    @Option(
            names = "--release-delay",
            paramLabel = "TIME",
            description = "The delay to expect. Default: eatf.source-release-delay.")
    private @Nullable String releaseDelay;

    @Option(
            names = "--sdp-conflict",
            paramLabel = "POLICY",
            description = "The policy to expect. Default: eatf.sdp-conflict.")
    private @Nullable String conflictPolicy;

    @Option(names = "--timeout", paramLabel = "TIME", description = "How long to wait for each message. Default: 5s.")
    private String timeout = "5s";

    /** A wrong value is reported as wrong usage of the command. */
    LabSetup setup(Settings settings, CommandLine command) {
        try {
            return setup(settings);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, e.getMessage(), e);
        }
    }

    private LabSetup setup(Settings settings) {
        InetSocketAddress target =
                eatf == null ? settings.get(Catalogue.SIP_LISTEN).get(0) : address("--eatf", eatf);
        require(isOneHost(target), Addresses.format(target) + " is not one host: name the EATF with --eatf");
        InetSocketAddress other = transferAt == null ? target : address("--transfer-at", transferAt);
        require(isOneHost(other), "--transfer-at is " + transferAt + ", which is not one host");
        require(
                other.getAddress().getAddress().length == target.getAddress().getAddress().length,
                "--transfer-at is " + transferAt + ", in another IP version than the EATF");
        require(
                listen != null || (isOfThisHost(target.getAddress()) && isOfThisHost(other.getAddress())),
                "the EATF is on another host: say with --listen at which address it reaches this one");
        InetSocketAddress ecscf = local("--listen", listen, target.getAddress());
        InetSocketAddress msc = local("--msc-listen", mscListen, ecscf.getAddress());
        Duration limit = parse("--timeout", timeout, Catalogue.SOURCE_RELEASE_DELAY);
        require(!limit.isZero(), "--timeout is 0, in which no message can arrive");
        String policy = value("--sdp-conflict", conflictPolicy, Catalogue.SDP_CONFLICT, settings);
        String number =
                value("--e-stn-sr", eStnSr, Catalogue.E_STN_SR, settings).get(0);
        require(
                number.length() > SHORTEST_E_STN_SR,
                "the E-STN-SR " + number + " is so short that it could be an emergency number");
        return LabSetup.towards(target)
                .transferAt(other)
                .listenOn(ecscf, msc)
                .over(transport)
                .eStnSr(number)
                .releaseDelay(value("--release-delay", releaseDelay, Catalogue.SOURCE_RELEASE_DELAY, settings))
                .conflictPolicy(ConflictPolicy.valueOf(policy.toUpperCase(Locale.ROOT)))
                .timeout(limit);
    }

    /** Without a port it is any free one: 5060 is likely to be the EATF's own. */
    private static InetSocketAddress local(String option, @Nullable String text, InetAddress otherwise) {
        if (text == null) {
            return new InetSocketAddress(otherwise, 0);
        }
        InetSocketAddress address = address(option, text);
        require(
                isOneHost(address),
                option + " is " + text + ", which the EATF cannot send to: name one address of this host");
        require(
                address.getAddress().getAddress().length == otherwise.getAddress().length,
                option + " is " + text + ", in another IP version than the EATF");
        return text.matches(".*:\\d+") ? address : new InetSocketAddress(address.getAddress(), 0);
    }

    private static InetSocketAddress address(String option, String text) {
        require(!text.contains(","), option + " takes one address");
        List<InetSocketAddress> addresses = parse(option, text, Catalogue.SIP_LISTEN);
        return addresses.get(0);
    }

    private static <T> T value(String option, @Nullable String text, Setting<T> setting, Settings settings) {
        return text == null ? settings.get(setting) : parse(option, text, setting);
    }

    private static <T> T parse(String option, String text, Setting<T> like) {
        try {
            return like.syntax().parser().apply(text);
        } catch (IllegalArgumentException | ArithmeticException e) {
            String expected = like.syntax().expectation().replace("a comma-separated list, each ", "");
            throw new IllegalArgumentException("%s is \"%s\": expected %s".formatted(option, text, expected), e);
        }
    }

    private static boolean isOneHost(InetSocketAddress address) {
        return !address.getAddress().isAnyLocalAddress()
                && !address.getAddress().isMulticastAddress();
    }

    private static boolean isOfThisHost(InetAddress address) {
        try {
            return address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null;
        } catch (SocketException e) {
            return false;
        }
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
