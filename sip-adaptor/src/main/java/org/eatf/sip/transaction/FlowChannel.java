package org.eatf.sip.transaction;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.RawMessageChannel;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.net.InetAddress;
import java.util.function.Consumer;
import org.eatf.sip.wire.Addresses;
import org.eatf.sip.wire.Flow;
import org.eatf.sip.wire.Transport;

/** A flow, in the shape in which the reference implementation's transactions send. */
final class FlowChannel extends MessageChannel implements RawMessageChannel {
    private final ReferenceStack stack;
    private final Flow flow;
    private final Consumer<SIPMessage> sender;

    FlowChannel(ReferenceStack stack, Flow flow, Consumer<SIPMessage> sender) {
        this.stack = stack;
        this.flow = flow;
        this.sender = sender;
    }

    @Override
    public void sendMessage(SIPMessage outline) {
        sender.accept(outline);
    }

    @Override
    public void sendMessage(SIPMessage outline, InetAddress address, int port) {
        sender.accept(outline);
    }

    @Override
    protected void sendMessage(byte[] bytes, InetAddress address, int port, boolean reconnect) {
        throw new UnsupportedOperationException("An outline has no bytes to send");
    }

    @Override
    public void processMessage(SIPMessage outline) {
        throw new UnsupportedOperationException("Messages to this node go through its sockets");
    }

    @Override
    public void close() {}

    @Override
    public SIPTransactionStack getSIPStack() {
        return stack;
    }

    @Override
    public String getTransport() {
        return flow.transport().name();
    }

    @Override
    public boolean isReliable() {
        return flow.transport() != Transport.UDP;
    }

    @Override
    public boolean isSecure() {
        return flow.transport() == Transport.TLS;
    }

    @Override
    public String getPeerAddress() {
        return Addresses.bare(getPeerInetAddress());
    }

    @Override
    protected InetAddress getPeerInetAddress() {
        return flow.peer().getAddress();
    }

    @Override
    protected String getPeerProtocol() {
        return getTransport();
    }

    @Override
    public int getPeerPort() {
        return flow.peer().getPort();
    }

    @Override
    public int getPeerPacketSourcePort() {
        return getPeerPort();
    }

    @Override
    public InetAddress getPeerPacketSourceAddress() {
        return getPeerInetAddress();
    }

    @Override
    public String getKey() {
        return getKey(getPeerInetAddress(), getPeerPort(), getTransport());
    }

    @Override
    public String getViaHost() {
        return Addresses.host(flow.listener().address().getAddress());
    }

    @Override
    public int getViaPort() {
        return flow.listener().address().getPort();
    }
}
