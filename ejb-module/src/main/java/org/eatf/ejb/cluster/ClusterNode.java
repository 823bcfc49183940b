package org.eatf.ejb.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.ejb.cluster.internal.MemberLink;
import org.eatf.ejb.internal.trail.SharedTrail;
import org.eatf.persistence.internal.CallProgress;
import org.eatf.sbb.CallHost;
import org.eatf.sbb.internal.Incoming;
import org.eatf.sbb.internal.Lookup;
import org.eatf.sbb.internal.SteadyClock;
import org.eatf.settings.Addresses;
import org.jgroups.JChannel;
import org.jspecify.annotations.Nullable;

/** One of several active nodes. It connects the grid, the disk and their threads to its {@link Member}, which decides. */
@SuppressWarnings("FutureReturnValueIgnored") // A scheduled task has no result.
final class ClusterNode implements Keeping {

    private static final System.Logger LOG = System.getLogger(ClusterNode.class.getName());

    private record Parts(Grid grid, Replicator replicator, Member member) {}

    private final ClusterSetup setup;
    private final LocalCallStore localStore;
    private final Path endsFolder;
    private final Ties ties;
    private final Function<List<UUID>, Map<UUID, CallProgress>> inTrail;
    private final ScheduledExecutorService timer = thread("cluster-timer");
    private final ScheduledExecutorService watch = thread("cluster-watch");
    private final ScheduledExecutorService resolver = thread("cluster-dns");
    private final ForkReaders forkReaders = new ForkReaders();
    private final TrailChannel trailChannel = new TrailChannel(forkReaders);
    private final OperatorChannel operatorChannel;
    private volatile @Nullable EndStore endStore;
    private volatile @Nullable Parts parts;
    private volatile boolean needsAccount;

    ClusterNode(
            ClusterSetup setup,
            LocalCallStore localStore,
            Path endsFolder,
            Ties ties,
            Function<List<UUID>, Map<UUID, CallProgress>> inTrail) {
        this.setup = setup;
        this.localStore = localStore;
        this.endsFolder = endsFolder;
        this.ties = ties;
        this.inTrail = inTrail;
        operatorChannel = new OperatorChannel(setup, forkReaders);
    }

    @Override
    public SteadyClock clock() {
        return localStore.stamping().clock();
    }

    @Override
    public void open(CallHost host) throws IOException {
        List<LocalCallStore.Stored> stored = localStore.open();
        EndStore ends = EndStore.open(endsFolder, localStore.disk());
        endStore = ends;
        Map<UUID, CallProgress> recorded =
                inTrail.apply(stored.stream().map(call -> call.call().id()).toList());
        Grid grid = Grid.join(setup, new Observer(host));
        operatorChannel.open(grid);
        trailChannel.open(grid, setup);
        Replicator replicator = new Replicator(grid, localStore.disk());
        Pauses pauses = new Pauses(clock()::nanoTime);
        repeat(timer, Pauses.PULSE, pauses::pulse);
        Member member = new Member(
                new Member.Start(
                        grid.membership().self(),
                        localStore.stamping(),
                        pauses,
                        ties,
                        setup.replicationTimeout(),
                        ends.takeFound()),
                new RealPlatform(grid, replicator, ends, host),
                host);
        parts = new Parts(grid, replicator, member);
        List<Replica> replicas = new ArrayList<>();
        grid.forEachCall((callId, replica) -> read(callId, replica).ifPresent(replicas::add));
        Set<String> members = grid.membership().members().keySet();
        logSize(members);
        member.open(members, stored, replicas, recorded);
        repeat(watch, Member.HOUSEKEEPING, () -> survey(host));
        repeat(resolver, Duration.ofSeconds(1), grid.membership()::resolveMissing);
    }

    @Override
    public void keep(UUID callId, @Nullable Call call, @Nullable Listing listing, boolean changed, Runnable send) {
        member().keep(callId, call, listing, changed, send);
    }

    @Override
    public boolean defers(Incoming incoming, Lookup lookup) {
        return member().defers(incoming, lookup);
    }

    @Override
    public boolean defers(UUID callId, Event event) {
        return member().defers(callId, event);
    }

    @Override
    public boolean isElsewhere(UUID callId, boolean forwarded) {
        return member().isElsewhere(callId, forwarded);
    }

    @Override
    public @Nullable Call replicaOf(UUID callId) {
        return member().replicaOf(callId);
    }

    @Override
    public void forward(UUID callId, Event event) {
        member().forward(callId, event);
    }

    @Override
    public boolean sendsBack(SipMessage response) {
        return member().sendsBack(response);
    }

    @Override
    public void flush() {
        if (parts != null) {
            member().flush();
        }
    }

    @Override
    public void share(SharedTrail trail) {
        trailChannel.carry(trail);
    }

    @Override
    public MemberLink members() {
        return operatorChannel;
    }

    @Override
    public @Nullable String storeProblem() {
        String problem = localStore.problem();
        EndStore ends = endStore;
        return problem == null && ends != null ? ends.problem() : problem;
    }

    @Override
    public List<String> missingMembers() {
        Parts open = parts;
        return (open == null ? setup.others() : open.grid().membership().missing())
                .stream().map(Addresses::format).toList();
    }

    /** For a test that cuts it off. */
    JChannel channel() {
        return requireNonNull(parts).grid().channel();
    }

    @Override
    public void close() {
        List.of(timer, watch, resolver).forEach(ScheduledExecutorService::shutdownNow);
        operatorChannel.close();
        trailChannel.close();
        Parts open = parts;
        if (open != null) {
            open.replicator().close();
            open.grid().close();
        }
        Optional.ofNullable(endStore).ifPresent(EndStore::close);
        localStore.close();
    }

    /** On the watch's thread, since it may wait for a connect. */
    private void survey(CallHost host) {
        Grid grid = requireNonNull(parts).grid();
        Membership membership = grid.membership();
        Member.Survey survey = new Member.Survey(
                membership.members().keySet(),
                membership.missing().isEmpty(),
                needsAccount && membership.accountsForAll(),
                grid.isSettled());
        host.execute(() -> {
            member().housekeep(survey);
            needsAccount = member().needsAccount();
        });
    }

    private void logSize(Set<String> members) {
        int configured = requireNonNull(parts).grid().membership().configured();
        LOG.log(System.Logger.Level.INFO, "The cluster has " + members.size() + " of " + configured + " members");
    }

    private Member member() {
        return requireNonNull(parts).member();
    }

    private static ScheduledExecutorService thread(String name) {
        return new ScheduledThreadPoolExecutor(
                1, task -> new Thread(task, name), new ThreadPoolExecutor.DiscardPolicy());
    }

    /** A task that threw would otherwise never run again. */
    private static void repeat(ScheduledExecutorService thread, Duration pause, Runnable task) {
        Runnable guarded = () -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                LOG.log(
                        thread.isShutdown() ? System.Logger.Level.DEBUG : System.Logger.Level.WARNING,
                        "Cannot watch the cluster",
                        e);
            }
        };
        thread.scheduleWithFixedDelay(guarded, 0, pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    private static Optional<Replica> read(UUID callId, byte[] bytes) {
        try {
            return Optional.of(Replica.read(bytes));
        } catch (IllegalArgumentException e) {
            LOG.log(System.Logger.Level.WARNING, "Cannot read another node's call " + callId + ": " + e.getMessage());
            return Optional.empty();
        }
    }

    private final class RealPlatform implements Platform {

        private final Grid grid;
        private final Replicator replicator;
        private final EndStore ends;
        private final CallHost host;

        RealPlatform(Grid grid, Replicator replicator, EndStore ends, CallHost host) {
            this.grid = grid;
            this.replicator = replicator;
            this.ends = ends;
            this.host = host;
        }

        @Override
        public void send(String member, ClusterMessage message) {
            grid.send(member, message);
        }

        @Override
        public CompletableFuture<Boolean> replicate(UUID callId, byte @Nullable [] replica) {
            return replicator.write(callId, replica);
        }

        @Override
        public void store(UUID callId, byte @Nullable [] state) {
            if (state == null) {
                localStore.remove(callId);
            } else {
                localStore.put(callId, state);
            }
        }

        @Override
        public void storeEnd(UUID callId, @Nullable Instant takenOverAt) {
            ends.put(callId, takenOverAt);
        }

        @Override
        public void after(Duration delay, Runnable task) {
            timer.schedule(() -> host.execute(task), delay.toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    /** The event thread starts after {@link #open}, so what is queued here always finds the parts. */
    private final class Observer implements Grid.Observer {

        private final CallHost host;

        Observer(CallHost host) {
            this.host = host;
        }

        @Override
        public void changed(UUID callId, byte @Nullable [] bytes) {
            if (bytes == null) {
                host.execute(() -> member().withdrawn(callId));
            } else {
                long arrivedAt = clock().nanoTime();
                read(callId, bytes).ifPresent(replica -> host.execute(() -> member().replicated(replica, arrivedAt)));
            }
        }

        @Override
        public void received(String from, byte[] message) {
            forkReaders.learnVersion(from, message);
            host.execute(() -> member().received(from, ClusterMessage.read(message)));
        }

        @Override
        public void membersChanged(Set<String> members, boolean merged) {
            host.execute(() -> {
                logSize(members);
                member().membersChanged(members, merged);
            });
        }
    }
}
