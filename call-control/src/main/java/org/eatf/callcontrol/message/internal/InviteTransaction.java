package org.eatf.callcontrol.message.internal;

import java.io.Serializable;

/**
 * The client transaction of an INVITE that has had a provisional response, as plain data for another process.
 *
 * @param returnAddress the {@code host:port} that its responses come to; empty if a dispatcher gives them to any node
 * @param state what the SIP adaptor needs to go on with it, in the adaptor's own words
 */
public record InviteTransaction(String returnAddress, String state) implements Serializable {}
