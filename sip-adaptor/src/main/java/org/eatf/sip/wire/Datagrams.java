package org.eatf.sip.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;

/** Reads one UDP socket. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Datagrams extends SimpleChannelInboundHandler<DatagramPacket> {
    private final Listener listener;
    private final Gate gate;
    private final Loop loop;

    Datagrams(Listener listener, Gate gate, Loop loop) {
        this.listener = listener;
        this.gate = gate;
        this.loop = loop;
    }

    static ChannelFuture write(Listener listener, String text, InetSocketAddress peer) {
        return listener.datagrams()
                .writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(text.getBytes(ISO_8859_1)), peer));
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
        if (listener.backlog().read(packet.content())) {
            return;
        }
        loop.turn(
                () -> gate.admit(packet.content().toString(ISO_8859_1), new Sender(listener, packet.sender()), false));
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        listener.backlog().endTurn(context.channel(), listener.address());
    }

    // The socket serves every peer, so an error that one of them caused must not close it.
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        gate.count(Counter.FAULTS);
    }

    private record Sender(Listener listener, InetSocketAddress source) implements Gate.Port {

        @Override
        public Transport transport() {
            return Transport.UDP;
        }

        @Override
        public InetSocketAddress local() {
            return listener.addressFor(source.getAddress());
        }

        @Override
        public void reply(String text, Flow flow) {
            write(listener, text, flow.peer());
        }
    }
}
