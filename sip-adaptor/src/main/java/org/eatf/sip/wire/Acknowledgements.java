package org.eatf.sip.wire;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.internal.MessageChecks;

/**
 * Knows which messages on one connection the far host has not acknowledged, and finds the connection dead when one has
 * waited too long. It stands first in the pipeline, where the bytes are those that TCP counts. Only the loop may call.
 *
 * <p>{@code TCP_USER_TIMEOUT} would not do: it also ends a connection whose window is full, and does not tell what was lost.
 * Where the kernel cannot be asked, only requests are followed, and whatever the peer sends acknowledges them.
 */
@SuppressWarnings("FutureReturnValueIgnored")
final class Acknowledgements extends ChannelDuplexHandler {
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(100);
    /** 4 s, by when even a request other than INVITE has its 100 (RFC 4320 4.1). */
    private static final int TIMEOUTS_FOR_A_RESPONSE = 2;

    /** @param end how many bytes the connection had taken with this message */
    private record Sent(Delivery delivery, int size, long end, long at) {}

    private final Queue<Sent> outstanding = new ArrayDeque<>();
    private final Channel channel;
    private final Loop loop;
    private final long timeout;
    private final long fullWindowTimeout;
    private final Runnable whenDead;
    private boolean kernelTells;
    private boolean checking;
    private long written;
    private long held;

    Acknowledgements(Channel channel, Connection.Shared shared, Runnable whenDead) {
        this.channel = channel;
        this.whenDead = whenDead;
        loop = shared.loop();
        timeout = shared.timeToAcknowledge().toNanos();
        // 16 s, which leaves a request half of its transaction's time on a new connection.
        fullWindowTimeout = Math.max(timeout, shared.messageTimeout().toNanos() / 2);
    }

    /**
     * Follows the message that was written last.
     *
     * @param justConnected whether the connection was made for this message, and so is known to be alive
     */
    void expect(SipMessage message, Delivery delivery, boolean justConnected) {
        if (kernelTells || (MessageChecks.isAnswerable(message) && !justConnected)) {
            outstanding.add(new Sent(delivery, message.wireText().length(), written, System.nanoTime()));
            held += message.wireText().length();
            checkLater();
        }
    }

    /** How many bytes of messages are kept, to be sent again. */
    long held() {
        return held;
    }

    /** Gives up the unacknowledged messages, and returns their deliveries in the order of sending. */
    List<Delivery> abandon() {
        List<Delivery> deliveries = outstanding.stream().map(Sent::delivery).toList();
        acknowledge(Long.MAX_VALUE);
        return deliveries;
    }

    private void checkLater() {
        if (!checking) {
            checking = true;
            loop.after(CHECK_INTERVAL, this::check);
        }
    }

    private void check() {
        checking = false;
        int unanswered = askKernel();
        Sent oldest = outstanding.peek();
        if (oldest == null) {
            return;
        }
        if (System.nanoTime() - oldest.at() < longestWait(unanswered)) {
            checkLater();
        } else {
            whenDead.run();
        }
    }

    /** Three copies that are lost in a row are no chance loss, so a caller need not wait out the whole timeout. */
    private long longestWait(int unanswered) {
        return switch (unanswered) {
            case 0 -> kernelTells ? fullWindowTimeout : TIMEOUTS_FOR_A_RESPONSE * timeout;
            case 1 -> timeout;
            default -> timeout / 2;
        };
    }

    /** Returns {@link TcpInfo#unanswered}. */
    private int askKernel() {
        TcpInfo info = kernelTells && !outstanding.isEmpty() ? TcpInfo.of(channel) : null;
        if (info == null) {
            return 0;
        }
        acknowledge(info.bytesAcknowledged());
        return info.unanswered();
    }

    private void acknowledge(long bytes) {
        while (!outstanding.isEmpty() && outstanding.element().end() <= bytes) {
            held -= outstanding.remove().size();
        }
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        TcpInfo info = TcpInfo.of(channel);
        if (info != null) {
            kernelTells = true;
            // This node's SYN counts as a byte.
            written += info.bytesAcknowledged();
        }
        context.fireChannelActive();
    }

    @Override
    public void write(ChannelHandlerContext context, Object bytes, ChannelPromise promise) {
        written += ((ByteBuf) bytes).readableBytes();
        context.write(bytes, promise);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
        if (!kernelTells) {
            acknowledge(written);
        }
        context.fireChannelRead(bytes);
    }

    // The last chance to ask, if what was read is the peer's FIN or reset.
    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        askKernel();
        context.fireChannelReadComplete();
    }

    @Override
    public void close(ChannelHandlerContext context, ChannelPromise promise) {
        askKernel();
        context.close(promise);
    }
}
