package org.eatf.ejb.cluster;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eatf.ejb.internal.trail.SharedTrail;
import org.eatf.persistence.internal.exchange.Attendance;
import org.eatf.persistence.internal.exchange.TrailMessage;
import org.jgroups.Address;
import org.jgroups.BytesMessage;
import org.jgroups.Message;
import org.jgroups.Receiver;
import org.jgroups.fork.ForkChannel;
import org.jspecify.annotations.Nullable;

/** Carries {@link TrailMessage}s between members, on a fork of the cluster's channel and on threads of its own. */
final class TrailChannel implements AutoCloseable {

    private static final long PRESENCE_MILLIS = 250;
    private static final long INVENTORY_MILLIS = 500;
    private static final int MOST_WAITING = 64;

    private interface Work {
        void run() throws IOException;
    }

    private final ForkReaders readers;
    private volatile @Nullable SharedTrail trail;
    private volatile @Nullable Link link;

    TrailChannel(ForkReaders readers) {
        this.readers = readers;
    }

    void carry(SharedTrail shared) {
        trail = shared;
    }

    /** To be called before this node tells any member its version. */
    void open(Grid grid, ClusterSetup setup) throws IOException {
        SharedTrail shared = trail;
        if (shared != null) {
            try {
                Link opened = new Link(grid, setup, shared);
                link = opened;
                opened.start();
            } catch (Exception e) {
                grid.close();
                throw new IOException("Cannot open the cluster's channel for checkpoints: " + e.getMessage(), e);
            }
        }
    }

    @Override
    public void close() {
        Link open = link;
        if (open != null) {
            open.close();
        }
    }

    private final class Link implements Receiver {

        private final Grid grid;
        private final String address;
        private final SharedTrail shared;
        private final ForkChannel fork;
        /** It never touches the disk, so a node with a stalled one is not taken to have died early. */
        private final ScheduledExecutorService presence =
                new ScheduledThreadPoolExecutor(1, task -> daemon(task, "cluster-presence"));
        /** What is dropped behind a stalled disk comes again with the next inventory. */
        private final ExecutorService files = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(MOST_WAITING),
                task -> daemon(task, "cluster-checkpoints"),
                new ThreadPoolExecutor.DiscardPolicy());

        Link(Grid grid, ClusterSetup setup, SharedTrail shared) throws Exception {
            this.grid = grid;
            this.address = Membership.numeric(setup.listen());
            this.shared = shared;
            this.fork = new ForkChannel(grid.channel(), "eatf", "trail");
        }

        @SuppressWarnings("FutureReturnValueIgnored") // They catch their own failures.
        void start() throws Exception {
            fork.setReceiver(this);
            fork.connect("trail");
            presence.scheduleWithFixedDelay(() -> guarded(this::attend), 0, PRESENCE_MILLIS, TimeUnit.MILLISECONDS);
            presence.scheduleWithFixedDelay(
                    () -> onFiles(this::tellInventory), 0, INVENTORY_MILLIS, TimeUnit.MILLISECONDS);
        }

        @Override
        public void receive(Message raw) {
            Address from = raw.getSrc();
            String member = Membership.idOf(from);
            readers.heardOnFork(member);
            byte[] bytes = Arrays.copyOfRange(raw.getArray(), raw.getOffset(), raw.getOffset() + raw.getLength());
            guarded(() -> TrailMessage.read(bytes).ifPresent(message -> {
                if (message instanceof TrailMessage.Presence present) {
                    shared.attendance().hear(member, present);
                } else {
                    onFiles(() -> shared.exchange().receive(message).forEach(reply -> send(from, reply)));
                }
            }));
        }

        /** It waits for a moment, so that no event of this follows that of the service's stop. */
        void close() {
            presence.shutdown();
            files.shutdown();
            try {
                presence.awaitTermination(1, TimeUnit.SECONDS);
                files.awaitTermination(1, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            fork.close();
        }

        private void attend() {
            Membership membership = grid.membership();
            List<String> missing =
                    membership.missing().stream().map(Membership::numeric).toList();
            String id = String.valueOf(grid.channel().getView().getViewId());
            tellAll(shared.attendance()
                    .see(new Attendance.View(id, membership.members().keySet(), address, missing)));
        }

        private void tellInventory() throws IOException {
            if (grid.membership().members().size() > 1) {
                tellAll(shared.exchange().inventory());
            }
        }

        private void tellAll(TrailMessage message) {
            for (Map.Entry<String, Address> member : grid.membership().members().entrySet()) {
                if (readers.contains(member.getKey())) {
                    send(member.getValue(), message);
                }
            }
        }

        private void send(Address member, TrailMessage message) {
            try {
                fork.send(new BytesMessage(member, message.toBytes()));
            } catch (Exception e) {
                throw new IllegalStateException("Cannot send to another node", e);
            }
        }

        private void onFiles(Work work) {
            files.execute(() -> guarded(work));
        }

        private void guarded(Work work) {
            try {
                work.run();
            } catch (IOException | RuntimeException e) {
                shared.exchangeFailed(e);
            }
        }
    }

    private static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }
}
