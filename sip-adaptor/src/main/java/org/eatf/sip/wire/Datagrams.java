package org.eatf.sip.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** Reads one UDP socket. */
final class Datagrams extends SimpleChannelInboundHandler<DatagramPacket> {
    private final Listener listener;
    private final InetSocketAddress address;
    private final @Nullable Backlog backlog;
    private final Gate gate;
    private final Loop loop;

    /** @param backlog null for a wildcard socket, which gets only the first datagrams to each address */
    Datagrams(Listener listener, InetSocketAddress address, @Nullable Backlog backlog, Gate gate, Loop loop) {
        this.listener = listener;
        this.address = address;
        this.backlog = backlog;
        this.gate = gate;
        this.loop = loop;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
        if (backlog != null && backlog.read(packet.content())) {
            return;
        }
        InetSocketAddress local =
                address.getAddress().isAnyLocalAddress() ? listener.udp().destinationOf(packet) : address;
        Sender sender = new Sender(listener, local, packet.sender());
        String bytes = packet.content().toString(ISO_8859_1);
        loop.turn(() -> gate.admit(SipMessage.read(bytes), bytes, sender, false));
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        if (backlog != null) {
            backlog.endTurn(context.channel(), address);
        }
    }

    // The socket serves every peer, so an error that one of them caused must not close it.
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        gate.count(Counter.FAULTS);
    }

    private record Sender(Listener listener, InetSocketAddress local, InetSocketAddress source) implements Gate.Port {

        @Override
        public Transport transport() {
            return Transport.UDP;
        }

        @Override
        public void reply(String text, Flow flow) {
            listener.udp().send(text, flow, failure -> {});
        }
    }
}
