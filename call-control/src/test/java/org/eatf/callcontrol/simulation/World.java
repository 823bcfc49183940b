package org.eatf.callcontrol.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.flow.Node;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.internal.InviteTransaction;

/** The clock, the dice and the network of one run. The network stands for the wire and the transaction layers at its ends. */
final class World {

    static final long TIMEOUT = 32_000;

    /** No message is under way for longer on a fair network, copies aside. */
    static final long LONGEST_FAIR_DELAY = 1400;

    private static final InviteTransaction BY_DISPATCHER = new InviteTransaction("", "");

    private record Task(long at, long order, Runnable action) {}

    final SplittableRandom dice;
    final Node node;
    final List<Supplier<String>> flow = new ArrayList<>();

    /** While set, nothing is lost or refused, and nobody is silent. */
    boolean calm;

    /** Whether everybody is willing, and the network only delays, reorders and repeats. */
    final boolean isFair;

    final boolean psapLacksUpdate;
    final boolean psapRefreshes;

    private final PriorityQueue<Task> tasks =
            new PriorityQueue<>(Comparator.comparingLong(Task::at).thenComparingLong(Task::order));
    private final Map<String, Site> sites = new HashMap<>();
    private final Map<String, List<Runnable>> undeliveredInvites = new HashMap<>();
    private final Map<String, SipMessage> invites = new HashMap<>();
    private final Set<String> finished = new HashSet<>();
    private final Set<SipMessage> arrived = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Sabotage sabotage;
    private final Observer observer;
    private final int lossPercent;
    private final int slowPercent;
    private final Fallout fallout = new Fallout();
    private long order;

    World(long seed, Sabotage sabotage) {
        this.dice = new SplittableRandom(seed);
        this.sabotage = sabotage;
        this.isFair = chance(40);
        this.psapLacksUpdate = chance(15);
        this.psapRefreshes = chance(50);
        this.node = new Node(dice.split(), this::stepped);
        this.observer = new Observer(node);
        this.lossPercent = pick(0, 0, 3, 15);
        this.slowPercent = pick(0, 10, 40);
    }

    Observer observer() {
        return observer;
    }

    long now() {
        return node.now.toEpochMilli() - Node.START.toEpochMilli();
    }

    boolean chance(int percent) {
        return dice.nextInt(100) < percent;
    }

    /** The chance of something that costs only time. It is none in a calm. */
    boolean hiccup(int percent) {
        return !calm && chance(percent);
    }

    /** The chance of something that may cost the call. It is none in a calm, or in a fair world. */
    boolean mishap(int percent) {
        return !isFair && hiccup(percent);
    }

    void note(String what) {
        long at = now();
        flow.add(() -> Trace.of(at, what));
    }

    @SafeVarargs
    final <T> T pick(T... choices) {
        return choices[dice.nextInt(choices.length)];
    }

    void after(long millis, Runnable action) {
        tasks.add(new Task(now() + millis, order++, action));
    }

    void runFor(long millis) {
        runUntil(() -> false, millis);
    }

    void runUntil(BooleanSupplier done, long mostMillis) {
        long end = now() + mostMillis;
        while (!done.getAsBoolean()) {
            long next = tasks.isEmpty() ? end : Math.min(end, tasks.peek().at());
            if (node.tickBy(Node.START.plusMillis(next))) {
                continue;
            }
            node.now = Node.START.plusMillis(next);
            if (tasks.isEmpty() || tasks.peek().at() > end) {
                return;
            }
            tasks.remove().action().run();
        }
    }

    /** Another process takes the calls up at once, if none has been answered. It has none of their transactions. */
    void loseNodeWhileRinging() {
        if (!node.calls().isEmpty() && node.calls().stream().noneMatch(Call::isAnswered)) {
            note("the node is lost, and another takes its calls");
            observer.nodeLost();
            node.inherit(Duration.ZERO);
            node.ownerIsGone();
        }
    }

    void register(String callId, Site site) {
        sites.put(callId, site);
    }

    Site site(String callId) {
        return sites.get(callId);
    }

    boolean hasArrived(SipMessage message) {
        return arrived.contains(message);
    }

    Collection<Site> sites() {
        return sites.values();
    }

    /** Carries a site's message to the EATF. */
    void send(Site site, SipMessage message) {
        if (message.isRequest() && !message.is("ACK")) {
            after(TIMEOUT, () -> site.timedOut(message));
        }
        if (!site.isSilent()) {
            carry(message, () -> arrive(message));
        }
    }

    private void arrive(SipMessage message) {
        arrived.add(message);
        boolean isFinal = message.status() >= 200;
        // A transaction ends with its first final response; only further 2xx to an INVITE get past it.
        if (!message.isRequest()
                && (isFinal ? !finished.add(key(message)) : finished.contains(key(message)))
                && !(message.isSuccess() && message.is("INVITE"))) {
            return;
        }
        fromWire(new Event.Received(message, message.isRequest() || isFinal ? null : BY_DISPATCHER));
    }

    private void fromWire(Event event) {
        observer.before(event);
        node.fromWire(sabotage.event(event));
    }

    private void stepped(Event event, List<Effect> real) {
        List<Effect> effects = sabotage.effects(real);
        long at = now();
        flow.add(() -> Trace.of(at, event, effects));
        fallout.count(event, effects);
        observer.after(event, effects);
        for (Effect effect : effects) {
            if (effect instanceof Effect.Send send) {
                deliver(send.message());
            }
        }
    }

    private void deliver(SipMessage message) {
        Site site = sites.computeIfAbsent(message.callId(), callId -> new PsapSite(this, "psap" + sites.size()));
        if (message.isRequest() && message.is("CANCEL") && undeliveredInvites.containsKey(message.branch())) {
            undeliveredInvites.get(message.branch()).add(() -> deliver(message));
            return;
        }
        if (message.isRequest() && message.is("INVITE") && invites.containsKey(message.branch())) {
            // A successor's retransmission, which the network's own stand for.
            return;
        }
        if (message.isRequest() && !message.is("ACK")) {
            watch(message);
        }
        carry(message, () -> site.whenOnTheAir(() -> reach(site, message)));
    }

    private void reach(Site site, SipMessage message) {
        boolean expectsResponse = message.isRequest() && !message.is("ACK");
        if (site.isSilent() && (!expectsResponse || site.habits.proxyRefusal() == 0)) {
            return;
        }
        List<Runnable> cancels =
                expectsResponse && message.is("INVITE") ? undeliveredInvites.remove(message.branch()) : null;
        if (site.isSilent()) {
            SipMessage refusal = message.response(site.habits.proxyRefusal(), "proxy");
            carry(refusal, () -> arrive(refusal));
        } else {
            site.receive(message);
        }
        if (cancels != null) {
            cancels.forEach(Runnable::run);
        }
    }

    /** The EATF's client transaction. An INVITE that has arrived has had its 100, and times out only after a CANCEL. */
    private void watch(SipMessage request) {
        boolean invite = request.is("INVITE");
        if (invite) {
            undeliveredInvites.put(request.branch(), new ArrayList<>());
            invites.put(request.branch(), request);
        }
        after(TIMEOUT, () -> {
            if (!invite || undeliveredInvites.containsKey(request.branch())) {
                timeOut(request.is("CANCEL") ? invites.get(request.branch()) : request);
            }
        });
    }

    private void timeOut(SipMessage request) {
        if (finished.add(key(request))) {
            fromWire(new Event.Unanswered(request, chance(80) ? Event.Cause.TIMEOUT : Event.Cause.TRANSPORT));
        }
    }

    /** A transaction turns most loss into delay. What lies outside transactions is lost and repeated outright. */
    private void carry(SipMessage message, Runnable arrival) {
        boolean bare = message.is("ACK") || (message.is("INVITE") && !message.isRequest() && message.status() < 300);
        if (mishap(bare ? lossPercent : lossPercent / 5)) {
            return;
        }
        long repeats = isFair
                ? (hiccup(lossPercent) ? 500 : 0)
                : !bare && mishap(lossPercent) ? pick(500, 1500, 3500, 7500) : 0;
        after(delay() + repeats, arrival);
        if (bare && hiccup(lossPercent)) {
            after(delay() + dice.nextInt(2000), arrival);
        }
    }

    private long delay() {
        return hiccup(slowPercent) ? dice.nextInt(900) : 1 + dice.nextInt(20);
    }

    private static String key(SipMessage message) {
        return message.branch() + message.method();
    }
}
