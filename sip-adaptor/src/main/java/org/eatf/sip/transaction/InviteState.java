package org.eatf.sip.transaction;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.eatf.callcontrol.message.internal.InviteTransaction;
import org.eatf.sip.text.HostPort;
import org.eatf.sip.wire.Addresses;
import org.eatf.sip.wire.Flow;
import org.eatf.sip.wire.Transport;
import org.jspecify.annotations.Nullable;

/**
 * What another process needs, beside the INVITE as the SBB wrote it, to resume its client transaction. It is stored with
 * the call as four fields with a space between them, and a dash for no dispatcher.
 *
 * @param via the top Via as it was sent, with the sent-by and the branch by which the server matches a CANCEL or an ACK
 */
record InviteState(
        Transport transport,
        InetSocketAddress server,
        @Nullable InetSocketAddress dispatcher,
        String via) {
    private static final String NONE = "-";

    static InviteTransaction describe(RoutedRequest invite) {
        Flow server = invite.flow();
        Flow dispatcher = invite.dispatcher();
        String state = server.transport() + " " + Addresses.hostPort(server.peer()) + " "
                + (dispatcher == null ? NONE : Addresses.hostPort(dispatcher.peer())) + " " + invite.via();
        return new InviteTransaction(dispatcher == null ? server.ownAddress() : "", state);
    }

    static InviteState of(InviteTransaction transaction) {
        String[] fields = transaction.state().split(" ", 4);
        if (fields.length < 4) {
            throw new IllegalArgumentException("The stored transaction has too few fields");
        }
        return new InviteState(
                Transport.valueOf(fields[0]),
                address(fields[1]),
                fields[2].equals(NONE) ? null : address(fields[2]),
                fields[3]);
    }

    private static InetSocketAddress address(String text) {
        HostPort parsed = HostPort.parse(text);
        InetAddress host = parsed == null ? null : Addresses.literal(parsed.host());
        if (parsed == null || host == null) {
            throw new IllegalArgumentException("The stored transaction has no IP address for its server");
        }
        return new InetSocketAddress(host, parsed.port());
    }
}
