package org.eatf.lab;

import java.net.Inet6Address;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eatf.callcontrol.identity.ServiceUrn;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Format;
import org.eatf.callcontrol.sdp.Sdp;
import org.eatf.lab.media.Formats;
import org.eatf.lab.media.MediaEnd;
import org.jspecify.annotations.Nullable;

/**
 * One emergency call, step by step. Each step returns when all of its messages have passed, and throws a {@link
 * LabFailure} if one is missing or wrong. One thread plays it; any may close it.
 */
public final class LabCall implements AutoCloseable {

    private final Caller caller;
    private final Network network;
    private final Consumer<LabCall> whenClosed;
    private final Flow flow;
    private final Relay relay;
    private final Invites invites;
    private final List<Leg> legs = new CopyOnWriteArrayList<>();
    private final Leg ue;
    private final Leg psap;
    private @Nullable Leg msc;
    private @Nullable SipMessage dialled;
    private @Nullable SipMessage offered;
    private volatile @Nullable LabCall redial;
    private boolean earlyMedia;
    private long transferredAt;

    LabCall(Caller caller, Network network, Consumer<LabCall> whenClosed) {
        this(caller, network, whenClosed, new Flow());
    }

    private LabCall(Caller caller, Network network, Consumer<LabCall> whenClosed, Flow flow) {
        this.flow = flow;
        relay = new Relay(flow);
        this.caller = caller;
        this.network = network;
        this.whenClosed = whenClosed;
        invites = new Invites(caller, network);
        ue = newLeg(Role.UE);
        psap = newLeg(Role.PSAP);
    }

    public Caller caller() {
        return caller;
    }

    /** The charging id of the source access leg, which no other call has. */
    public String icid() {
        return invites.token();
    }

    public Flow flow() {
        return flow;
    }

    public Relay relay() {
        return relay;
    }

    public Leg ue() {
        return ue;
    }

    public Leg psap() {
        return psap;
    }

    /** The leg of the MSC's latest INVITE. */
    public Leg msc() {
        return Objects.requireNonNull(msc, "The MSC has sent no INVITE");
    }

    /** The UE's INVITE. */
    public SipMessage dialled() {
        return Objects.requireNonNull(dialled, "The call is not dialled");
    }

    /** The INVITE as it reached the PSAP. */
    public SipMessage offered() {
        return Objects.requireNonNull(offered, "The call has not reached the PSAP");
    }

    /** The UE sends its INVITE, which reaches the PSAP unchanged. */
    public void dial() {
        synchronized (flow) {
            dialled = ue.send(invites.emergency(ue.agent().dialog, ue.media().offer(Formats.UE)));
        }
        offered = ue.expectOn(psap, "INVITE", dialled());
        relay.unchanged(dialled(), offered());
        require(
                offered().text("max-forwards").equals("0"),
                network.proxies() == 0
                        ? "the EATF did not lower Max-Forwards by one"
                        : "the INVITE came back by fewer hops than were counted: give every node the same"
                                + " eatf.sip.dispatcher");
    }

    /** The PSAP sends 180. */
    public void ring() {
        relay.unchanged(psap.send(psap.response(offered(), 180)), ue.expect(180, dialled()));
    }

    /** The PSAP sends its answer in a reliable 180 or 183, which is returned as the UE got it. */
    public SipMessage progress(int status) {
        SipMessage sent =
                psap.response(offered(), status).plus("Require", "100rel").plus("RSeq", "1");
        sent = psap.send(
                psap.media().answer(Objects.requireNonNull(Sdp.of(offered()))).into(sent));
        SipMessage arrived = ue.expect(status, dialled());
        relay.unchanged(sent, arrived);
        SipMessage prack = ue.prack(arrived);
        SipMessage relayed = ue.expectOn(psap, "PRACK", prack);
        require(relayed.text("rack").equals("1 " + offered().cseq() + " INVITE"), "the PSAP's PRACK has a wrong RAck");
        psap.accept(relayed);
        ue.expect(200, prack);
        earlyMedia = true;
        return arrived;
    }

    /** The PSAP answers, and the UE acknowledges. */
    public void answer() {
        SipMessage sent = earlyMedia ? psap.send(psap.response(offered(), 200)) : psap.accept(offered());
        SipMessage ok = ue.expect(200, dialled());
        relay.unchanged(sent, ok);
        ue.ack(ok);
        psap.expect("ACK");
    }

    /**
     * The same device's next call, not dialled yet. It shares this call's flow, so neither can go on once one is closed,
     * and closing this one closes both.
     */
    public LabCall redial() {
        synchronized (flow) {
            flow.failOnFault();
            if (redial != null) {
                throw new IllegalStateException("The call has been redialled already");
            }
            LabCall next = new LabCall(caller, network, closed -> {}, flow);
            redial = next;
            return next;
        }
    }

    /** The MSC takes the call over. */
    public void transfer() {
        int status = attemptTransfer();
        require(
                status == 200,
                "the MSC's INVITE to the E-STN-SR " + network.setup().eStnSr() + " got " + status);
    }

    /** As {@link #transfer()}, but the EATF may refuse; gives the status that the MSC got. */
    public int attemptTransfer() {
        SipMessage invite = requestTransfer(Formats.MSC);
        SipMessage reinvite = msc().awaitOn(psap, "INVITE", invite);
        if (reinvite == null) {
            int status = msc().nextResponse(invite, Duration.ZERO).status();
            require(status >= 300, "the MSC got " + status + " before the PSAP was asked");
            return status;
        }
        relay.sameSpeech(invite, reinvite);
        completeTransfer(invite, reinvite);
        return 200;
    }

    /** The first step of a transfer: the MSC sends an INVITE to the E-STN-SR, on a new leg. */
    public SipMessage requestTransfer(List<Format> formats) {
        synchronized (flow) {
            Leg leg = newLeg(Role.MSC);
            msc = leg;
            return leg.send(invites.transfer(leg.agent().dialog, leg.media().offer(formats)));
        }
    }

    /** The rest of a transfer: the PSAP accepts its re-INVITE, and the MSC acknowledges the PSAP's answer. */
    public void completeTransfer(SipMessage invite, SipMessage reinvite) {
        if (ServiceUrn.isEcall(caller.service())) {
            require(
                    reinvite.header("recv-info") != null
                            && reinvite.items("recv-info").isEmpty(),
                    "the re-INVITE of an eCall has no empty Recv-Info");
        } else {
            require(reinvite.header("recv-info") == null, "the re-INVITE has a Recv-Info, though this is no eCall");
        }
        SipMessage sent = psap.accept(reinvite);
        SipMessage ok = msc().expect(200, invite);
        relay.sameSpeech(sent, ok);
        transferredAt = System.nanoTime();
        msc().ack(ok);
        psap.expect("ACK");
    }

    /** Waits for the BYE on the source access leg; gives how long after the MSC's ACK it came. */
    public Duration awaitSourceRelease() {
        SipMessage bye = ue.expect(
                "BYE", network.setup().releaseDelay().plus(network.setup().timeout()));
        return Duration.ofNanos(ue.arrivalOf(bye) - transferredAt);
    }

    /** The caller hangs up, through the MSC if that leg is up, and every leg ends. */
    public void hangUp() {
        end(msc != null && msc.isUp() ? msc : ue);
    }

    /** The PSAP hangs up, and every leg ends. */
    public void psapHangsUp() {
        end(psap);
    }

    /** No party gets a request, OPTIONS aside, for this long, and none is waiting. */
    public void expectQuiet(Duration time) {
        synchronized (flow) {
            flow.await(
                    time, () -> legs.stream().anyMatch(leg -> !leg.agent().inbox.isEmpty()));
            for (Leg leg : legs) {
                SipMessage request = leg.agent().inbox.peek();
                if (request != null) {
                    throw flow.failure("the " + leg.agent().role + " got an unexpected " + Flow.label(request));
                }
            }
        }
    }

    public void require(boolean expectation, String otherwise) {
        if (!expectation) {
            throw flow.failure(otherwise);
        }
    }

    /** Cancels, refuses or hangs up whatever is left of the call; gives whether the EATF confirmed all of that. */
    public boolean abandon() {
        giveUp();
        return settle(network.setup().timeout());
    }

    @Override
    public void close() {
        abandon();
    }

    void giveUp() {
        synchronized (flow) {
            flow.report("the call has been closed");
            withRedials()
                    .flatMap(call -> call.legs.stream())
                    .forEach(leg -> leg.agent().giveUp());
        }
    }

    /** The legs stay connected for one transaction's lifetime, to deal with repeats and with a late answer. */
    boolean settle(Duration limit) {
        boolean settled = flow.awaitDespiteFaults(
                limit,
                () -> withRedials()
                        .flatMap(call -> call.legs.stream())
                        .allMatch(leg -> leg.agent().isSettled()));
        whenClosed.accept(this);
        network.later(Transactions.LIFETIME_MILLIS, () -> {
            synchronized (flow) {
                withRedials().forEach(call -> {
                    network.disconnect(call.invites.token());
                    call.legs.forEach(leg -> network.disconnect(leg.agent()));
                });
            }
        });
        return settled;
    }

    private Stream<LabCall> withRedials() {
        LabCall next = redial;
        return next == null ? Stream.of(this) : Stream.concat(Stream.of(this), next.withRedials());
    }

    private void end(Leg first) {
        List<Leg> others;
        SipMessage bye;
        synchronized (flow) {
            require(first.isUp() && psap.isUp(), "the EATF ended the call before anyone hung up");
            // The release timer may have ended the source access leg while the flow was not looking.
            others = legs.stream()
                    .filter(leg -> !leg.equals(first) && (leg.isUp() || hasBye(leg)))
                    .toList();
            bye = first.send(first.request("BYE"));
        }
        first.expect(200, bye);
        others.forEach(leg -> leg.expect("BYE"));
        expectQuiet(Duration.ZERO);
        close();
    }

    private static boolean hasBye(Leg leg) {
        return leg.agent().inbox.stream().anyMatch(request -> request.is("BYE"));
    }

    private Leg newLeg(Role role) {
        Agent agent = new Agent(role, flow, invites.dialog(role), network);
        if (role == Role.PSAP) {
            network.connect(invites.token(), agent);
        } else {
            network.connect(agent);
        }
        boolean ipv6 = network.setup().eatf().getAddress() instanceof Inet6Address;
        Leg leg = new Leg(agent, new MediaEnd(role.name(), legs.size() + 1, ipv6), network);
        legs.add(leg);
        return leg;
    }
}
