package org.eatf.sip.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import javax.net.ssl.SSLException;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.StreamFramer;
import org.jspecify.annotations.Nullable;

/** One TCP or TLS connection, whichever side opened it. Writing never waits: a peer that does not read is cut off. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Connection extends ChannelInboundHandlerAdapter implements Gate.Port, StreamFramer.Sink, Buffers.Holder {
    static final int MESSAGE_LIMIT = 64 * 1024;
    static final int UNSENT_LIMIT = 4 * 1024 * 1024;

    private static final System.Logger LOG = System.getLogger(Connection.class.getName());

    private record Waiting(SipMessage message, Delivery delivery) {}

    /**
     * What all connections of an adaptor share. A peer has {@code messageTimeout} to finish a message that it has begun, and its
     * host {@code timeToAcknowledge} for one of ours.
     */
    record Shared(Gate gate, Loop loop, Buffers buffers, Duration messageTimeout, Duration timeToAcknowledge) {}

    private final Channel channel;
    private final Transport transport;
    private final Buffers buffers;
    private final Listener listener;
    private final InetSocketAddress peer;
    private final Gate gate;
    private final Loop loop;
    private final Duration messageTimeout;
    private final StreamFramer framer = new StreamFramer(MESSAGE_LIMIT, this);
    private final Set<Delivery> watchers = new LinkedHashSet<>();
    private final List<Waiting> untilConnected = new ArrayList<>();
    private final Acknowledgements acknowledgements;
    private boolean connected;
    private boolean timedOut;
    private boolean closing;
    private @Nullable Future<?> deadline;

    Connection(Channel channel, Listener listener, Transport transport, InetSocketAddress peer, Shared shared) {
        this.channel = channel;
        this.listener = listener;
        this.transport = transport;
        this.peer = peer;
        gate = shared.gate();
        loop = shared.loop();
        buffers = shared.buffers();
        messageTimeout = shared.messageTimeout();
        acknowledgements = new Acknowledgements(channel, shared, this::timeOut);
    }

    Acknowledgements acknowledgements() {
        return acknowledgements;
    }

    boolean isUsable() {
        return channel.isOpen() && !closing;
    }

    void send(SipMessage message, Delivery delivery) {
        if (!connected) {
            untilConnected.add(new Waiting(message, delivery));
            return;
        }
        gate.leaving(message, transport, local(), peer);
        if (!closing) {
            flush(message.wireText());
            acknowledgements.expect(message, delivery, !untilConnected.isEmpty());
            checkLimits();
        }
    }

    void watch(Delivery delivery) {
        watchers.add(delivery);
    }

    void unwatch(Delivery delivery) {
        watchers.remove(delivery);
    }

    void connectFailed(String cause) {
        closing = true;
        channel.close();
        watchers.clear();
        untilConnected.forEach(waiting -> loop.execute(() -> waiting.delivery().failed(cause)));
        untilConnected.clear();
    }

    private void write(String text) {
        if (!closing) {
            flush(text);
            checkLimits();
        }
    }

    private void flush(String text) {
        channel.writeAndFlush(Unpooled.wrappedBuffer(text.getBytes(ISO_8859_1)));
    }

    private void checkLimits() {
        if (channel.isWritable()) {
            buffers.check(this);
        } else {
            drop();
        }
    }

    @Override
    public long held() {
        return isUsable()
                ? framer.held() + acknowledgements.held() + Math.max(0, UNSENT_LIMIT - channel.bytesBeforeUnwritable())
                : 0;
    }

    @Override
    public void drop() {
        if (isUsable()) {
            closing = true;
            gate.count(Counter.CONNECTIONS_DROPPED);
            // Sending them again would only take the next connection past the limit.
            acknowledgements.abandon();
            channel.close();
        }
    }

    private void timeOut() {
        if (isUsable()) {
            closing = true;
            timedOut = true;
            gate.count(Counter.CONNECTIONS_DROPPED);
            LOG.log(
                    System.Logger.Level.DEBUG,
                    () -> Addresses.hostPort(peer) + " does not acknowledge what it is sent");
            // By a reset, or the kernel would deliver the old bytes, out of order, if the path came back.
            channel.config().setOption(ChannelOption.SO_LINGER, 0);
            channel.close();
        }
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        if (transport != Transport.TLS) {
            begin();
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof SslHandshakeCompletionEvent handshake && !closing) {
            if (handshake.isSuccess()) {
                begin();
            } else if (!(handshake.cause() instanceof ClosedChannelException) || !untilConnected.isEmpty()) {
                // A peer that connects and leaves without a word is a load balancer's check, and no failure.
                String cause = "the TLS handshake failed: " + Network.describe(handshake.cause());
                gate.count(Counter.TLS_FAILURES);
                LOG.log(System.Logger.Level.DEBUG, () -> "With " + Addresses.hostPort(peer) + " " + cause);
                connectFailed(cause);
            }
        } else if (event instanceof SslCloseCompletionEvent && connected) {
            closing = true;
            channel.close();
        }
    }

    private void begin() {
        connected = true;
        untilConnected.forEach(waiting -> send(waiting.message(), waiting.delivery()));
        untilConnected.clear();
        if (!gate.trusts(peer, transport)) {
            Future<?> trustCheck = loop.schedule(messageTimeout, this::dropIfUntrusted);
            channel.closeFuture().addListener(closed -> trustCheck.cancel(false));
        }
    }

    private void dropIfUntrusted() {
        if (!gate.trusts(peer, transport)) {
            drop();
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object segment) {
        ByteBuf bytes = (ByteBuf) segment;
        try {
            if (!closing) {
                framer.feed(bytes.toString(ISO_8859_1));
            }
        } finally {
            bytes.release();
        }
        if (!isUsable()) {
            return;
        }
        buffers.check(this);
        if (!framer.isInsideMessage()) {
            clearDeadline();
        } else if (deadline == null) {
            deadline = loop.schedule(messageTimeout, this::drop);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        clearDeadline();
        framer.abandon();
        buffers.forget(this);
        List<Delivery> unacknowledged = acknowledgements.abandon();
        unacknowledged.forEach(watchers::remove);
        if (!loop.thread().isShuttingDown()) {
            watchers.forEach(watcher -> loop.execute(watcher::connectionClosed));
            unacknowledged.forEach(delivery -> loop.execute(() -> delivery.unacknowledged(timedOut)));
        }
        watchers.clear();
    }

    // A reset or a TLS alert is the peer's way to close, and the watchers hear of it.
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (!(cause instanceof IOException) && !(cause.getCause() instanceof SSLException)) {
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
    public void message(SipMessage message, String text) {
        clearDeadline();
        admit(message, text, false);
    }

    @Override
    public void tooLarge(SipMessage head, String text) {
        admit(head, text, true);
    }

    private void admit(SipMessage message, String text, boolean tooLarge) {
        if (!closing) {
            loop.turn(() -> gate.admit(message, text, this, tooLarge));
            if (!gate.trusts(peer, transport)) {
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
        gate.junk(SipMessage.read(firstLine), firstLine, this);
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
        return transport;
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
