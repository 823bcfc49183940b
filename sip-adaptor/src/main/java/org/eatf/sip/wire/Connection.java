package org.eatf.sip.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import org.eatf.sip.text.Framer;
import org.eatf.sip.text.SipText;
import org.jspecify.annotations.Nullable;

/** One TCP connection, whichever side opened it. Writing never waits: a peer that does not read is cut off. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Connection extends ChannelInboundHandlerAdapter implements Gate.Port, Framer.Sink {
    static final int MESSAGE_LIMIT = 64 * 1024;
    static final int UNSENT_LIMIT = 4 * 1024 * 1024;

    private record Waiting(SipText message, Delivery delivery) {}

    private final Channel channel;
    private final Listener listener;
    private final InetSocketAddress peer;
    private final Gate gate;
    private final Loop loop;
    private final Duration patience;
    private final Framer framer = new Framer(MESSAGE_LIMIT, this);
    private final Set<Delivery> watchers = new LinkedHashSet<>();
    private final List<Waiting> untilConnected = new ArrayList<>();
    private boolean connected;
    private boolean closing;
    private @Nullable Future<?> deadline;

    /** A peer has {@code patience} to finish a message that it has begun. */
    Connection(Channel channel, Listener listener, InetSocketAddress peer, Gate gate, Loop loop, Duration patience) {
        this.channel = channel;
        this.listener = listener;
        this.peer = peer;
        this.gate = gate;
        this.loop = loop;
        this.patience = patience;
    }

    boolean isUsable() {
        return channel.isOpen() && !closing;
    }

    void send(SipText message, Delivery delivery) {
        if (!connected) {
            untilConnected.add(new Waiting(message, delivery));
            return;
        }
        gate.leaving(message, Transport.TCP, local(), peer);
        write(message.text());
    }

    void watch(Delivery delivery) {
        watchers.add(delivery);
    }

    void unwatch(Delivery delivery) {
        watchers.remove(delivery);
    }

    void connectFailed(String cause) {
        watchers.clear();
        untilConnected.forEach(waiting -> loop.execute(() -> waiting.delivery().failed(cause)));
        untilConnected.clear();
    }

    private void write(String text) {
        channel.writeAndFlush(Unpooled.wrappedBuffer(text.getBytes(ISO_8859_1)));
        if (!channel.isWritable()) {
            drop();
        }
    }

    private void drop() {
        if (channel.isOpen()) {
            closing = true;
            gate.count(Counter.CONNECTIONS_DROPPED);
            channel.close();
        }
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        connected = true;
        untilConnected.forEach(waiting -> send(waiting.message(), waiting.delivery()));
        untilConnected.clear();
        if (!gate.trusts(peer)) {
            Future<?> eviction = loop.schedule(patience, this::evictIfUntrusted);
            channel.closeFuture().addListener(closed -> eviction.cancel(false));
        }
    }

    private void evictIfUntrusted() {
        if (!gate.trusts(peer)) {
            drop();
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object segment) {
        ByteBuf bytes = (ByteBuf) segment;
        try {
            framer.feed(bytes.toString(ISO_8859_1));
        } finally {
            bytes.release();
        }
        if (!framer.isInsideMessage()) {
            clearDeadline();
        } else if (deadline == null && channel.isOpen()) {
            deadline = loop.schedule(patience, this::drop);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        clearDeadline();
        watchers.forEach(watcher -> loop.execute(watcher::connectionClosed));
        watchers.clear();
    }

    // A reset is the peer's way to close, and the watchers hear of it.
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (!(cause instanceof IOException)) {
            gate.count(Counter.FAULTS);
        }
        channel.close();
    }

    private void clearDeadline() {
        if (deadline != null) {
            deadline.cancel(false);
            deadline = null;
        }
    }

    @Override
    public void message(String text) {
        clearDeadline();
        admit(text, false);
    }

    @Override
    public void tooLarge(String head) {
        admit(head, true);
    }

    private void admit(String text, boolean tooLarge) {
        if (!closing) {
            loop.guard(() -> gate.admit(text, this, tooLarge));
            if (!gate.trusts(peer)) {
                drop();
            }
        }
    }

    @Override
    public void keepAlive() {
        write("\r\n");
    }

    @Override
    public void junk(String firstLine) {
        gate.junk(firstLine, this);
    }

    @Override
    public void lost() {
        drop();
    }

    @Override
    public Listener listener() {
        return listener;
    }

    @Override
    public Transport transport() {
        return Transport.TCP;
    }

    @Override
    public InetSocketAddress local() {
        return channel.localAddress() instanceof InetSocketAddress local ? local : listener.address();
    }

    @Override
    public InetSocketAddress source() {
        return peer;
    }

    @Override
    public void reply(String text, Flow flow) {
        write(text);
    }
}
