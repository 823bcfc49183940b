package org.eatf.ejb.internal.monitoring;

import io.micrometer.core.instrument.Counter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Takes messages for one receiver from any thread, without waiting, and encodes and sends them on a thread of its own. Its
 * socket is connected, so no other host can send to it, and is never read.
 */
final class Sender implements AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(250);
    private static final Duration LAST_SENDS = Duration.ofSeconds(1);
    private static final Duration WARNING_INTERVAL = Duration.ofMinutes(10);

    /** Runs on the sender's thread, and gives the datagrams that are to leave. */
    interface Job {
        List<byte[]> run() throws IOException;
    }

    private record Queued(Job job, int bytes) {}

    private static final Queued END = new Queued(List::of, 0);

    private final BlockingQueue<Queued> queue = new LinkedBlockingQueue<>();
    private final AtomicLong queuedBytes = new AtomicLong();
    private final Receiver receiver;
    private final Tally tally;
    private final long capacity;
    private final Job tick;
    private final Thread thread;
    private @Nullable DatagramChannel socket;
    private long warnedAt = System.nanoTime() - WARNING_INTERVAL.toNanos();

    /**
     * @param capacity how many bytes may wait
     * @param tick is run first of all, after each job, and a few times a second
     */
    Sender(Receiver receiver, Tally tally, long capacity, Job tick) {
        this.receiver = receiver;
        this.tally = tally;
        this.capacity = capacity;
        this.tick = tick;
        thread = new Thread(this::work, "eatf-" + tally.protocol());
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    /** @param bytes about how much memory the job holds */
    void offer(int bytes, Job job) {
        offer(bytes, job, capacity);
    }

    /** For what comes in floods, which must leave room for the rest. */
    void offerIfHalfEmpty(int bytes, Job job) {
        offer(bytes, job, capacity / 2);
    }

    /** What has not left within a second is lost. */
    @Override
    public void close() {
        queue.add(END);
        try {
            thread.join(LAST_SENDS.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        thread.interrupt();
    }

    private void offer(int bytes, Job job, long limit) {
        if (queuedBytes.addAndGet(bytes) > limit) {
            queuedBytes.addAndGet(-bytes);
            tally.queueFull().increment();
        } else {
            queue.add(new Queued(job, bytes));
        }
    }

    private void work() {
        try {
            while (true) {
                run(tick);
                Queued next = queue.poll(TICK.toMillis(), TimeUnit.MILLISECONDS);
                if (END.equals(next)) {
                    return;
                }
                if (next != null) {
                    queuedBytes.addAndGet(-next.bytes());
                    run(next.job());
                }
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } finally {
            disconnect();
        }
    }

    private void run(Job job) throws InterruptedException {
        try {
            for (byte[] datagram : job.run()) {
                send(datagram);
            }
        } catch (IOException | RuntimeException e) {
            // Not its message, which could quote what was to be sent.
            drop(tally.sendFailed(), "encoding failed with " + e.getClass().getName());
        }
    }

    private void send(byte[] datagram) throws InterruptedException {
        InetSocketAddress address = receiver.address();
        if (address == null) {
            drop(tally.unresolved(), "the name does not resolve");
            return;
        }
        try {
            try {
                connectedTo(address).write(ByteBuffer.wrap(datagram));
            } catch (PortUnreachableException earlier) {
                // This tells of an earlier datagram, and the receiver may be back by now.
                drop(tally.sendFailed(), "nothing listens on that port");
                connectedTo(address).write(ByteBuffer.wrap(datagram));
            }
            tally.sent().increment();
        } catch (IOException e) {
            // The next socket takes the source address that the host has by then.
            disconnect();
            drop(tally.sendFailed(), String.valueOf(e.getMessage()));
        }
    }

    private DatagramChannel connectedTo(InetSocketAddress address) throws IOException {
        if (socket == null || !address.equals(socket.getRemoteAddress())) {
            disconnect();
            socket = DatagramChannel.open();
            socket.connect(address);
        }
        return socket;
    }

    private void disconnect() {
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException e) {
            warn("its socket does not close");
        }
        socket = null;
    }

    private void drop(Counter counter, String cause) {
        counter.increment();
        warn(cause);
    }

    /** Seldom, for the warning about syslog goes to syslog. */
    private void warn(String cause) {
        if (System.nanoTime() - warnedAt >= WARNING_INTERVAL.toNanos()) {
            warnedAt = System.nanoTime();
            Logger.getLogger("org.eatf.monitoring." + tally.protocol())
                    .warning("Cannot send " + tally.protocol() + " to " + receiver + ": " + cause);
        }
    }
}
