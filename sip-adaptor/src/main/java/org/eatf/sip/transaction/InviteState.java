package org.eatf.sip.transaction;

import java.net.InetSocketAddress;
import org.eatf.sip.wire.Transport;

/**
 * What another process needs, beside the INVITE as the SBB wrote it, to resume its client transaction.
 *
 * @param via the top Via as it was sent, with the sent-by and the branch by which the server matches a CANCEL or an ACK
 * @param proceeding whether the server has sent a provisional response
 */
public record InviteState(InetSocketAddress server, Transport transport, String via, boolean proceeding) {}
