package org.eatf.lab;

import java.net.InetSocketAddress;
import java.time.Duration;
import org.eatf.callcontrol.sdp.ConflictPolicy;
import org.eatf.lab.wire.Transport;
import org.eatf.settings.Addresses;

/**
 * Where the lab talks, and how the EATF is set.
 *
 * @param eatf the node or the dispatcher to which the UE and the PSAP send their requests
 * @param ecscf where the E-CSCF listens, for the UE and the PSAP; port 0 picks a free one
 * @param msc where the MSC listens
 * @param releaseDelay the EATF's {@code eatf.source-release-delay}
 * @param conflictPolicy the EATF's {@code eatf.sdp-conflict}
 * @param timeout how long a message may take
 * @param transferAt the same for the MSC. The lab sends requests to no other address than these two
 */
public record LabSetup(
        InetSocketAddress eatf,
        InetSocketAddress ecscf,
        InetSocketAddress msc,
        Transport transport,
        String eStnSr,
        Duration releaseDelay,
        ConflictPolicy conflictPolicy,
        Duration timeout,
        InetSocketAddress transferAt) {

    /** The MSC sends to {@code eatf} too. */
    public LabSetup(
            InetSocketAddress eatf,
            InetSocketAddress ecscf,
            InetSocketAddress msc,
            Transport transport,
            String eStnSr,
            Duration releaseDelay,
            ConflictPolicy conflictPolicy,
            Duration timeout) {
        this(eatf, ecscf, msc, transport, eStnSr, releaseDelay, conflictPolicy, timeout, eatf);
    }

    /** For an EATF on this host with its default settings. For another host, add {@link #listenOn}. */
    public static LabSetup towards(InetSocketAddress eatf) {
        InetSocketAddress local = new InetSocketAddress(eatf.getAddress(), 0);
        return new LabSetup(
                eatf,
                local,
                local,
                Transport.UDP,
                "+15555550199",
                Duration.ofSeconds(8),
                ConflictPolicy.PRUNE,
                Duration.ofSeconds(10));
    }

    public LabSetup listenOn(InetSocketAddress ecscf, InetSocketAddress msc) {
        return new LabSetup(eatf, ecscf, msc, transport, eStnSr, releaseDelay, conflictPolicy, timeout, transferAt);
    }

    /** The MSC asks another node of the cluster than the one that has anchored the call. */
    public LabSetup transferAt(InetSocketAddress transferAt) {
        return new LabSetup(eatf, ecscf, msc, transport, eStnSr, releaseDelay, conflictPolicy, timeout, transferAt);
    }

    public LabSetup over(Transport transport) {
        return new LabSetup(eatf, ecscf, msc, transport, eStnSr, releaseDelay, conflictPolicy, timeout, transferAt);
    }

    public LabSetup eStnSr(String eStnSr) {
        return new LabSetup(eatf, ecscf, msc, transport, eStnSr, releaseDelay, conflictPolicy, timeout, transferAt);
    }

    public LabSetup releaseDelay(Duration releaseDelay) {
        return new LabSetup(eatf, ecscf, msc, transport, eStnSr, releaseDelay, conflictPolicy, timeout, transferAt);
    }

    public LabSetup conflictPolicy(ConflictPolicy conflictPolicy) {
        return new LabSetup(eatf, ecscf, msc, transport, eStnSr, releaseDelay, conflictPolicy, timeout, transferAt);
    }

    public LabSetup timeout(Duration timeout) {
        return new LabSetup(eatf, ecscf, msc, transport, eStnSr, releaseDelay, conflictPolicy, timeout, transferAt);
    }

    /** @deprecated Use {@link #timeout()}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Duration patience() {
        return timeout;
    }

    /** @deprecated Use {@link #timeout(Duration)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public LabSetup patience(Duration patience) {
        return timeout(patience);
    }

    InetSocketAddress eatfFor(Role role) {
        return role == Role.MSC ? transferAt : eatf;
    }

    /** A SIP URI that names the transport, unless that is UDP: the EATF is then free to send large requests by TCP. */
    String uri(String user, InetSocketAddress address) {
        return "sip:" + (user.isEmpty() ? "" : user + "@") + Addresses.format(address)
                + (transport == Transport.TCP ? ";transport=tcp" : "");
    }
}
