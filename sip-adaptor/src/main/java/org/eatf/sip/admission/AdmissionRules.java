package org.eatf.sip.admission;

import java.net.InetAddress;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * What admission must know of the service. Each is asked on the network thread, and must not block.
 *
 * @param isTransfer whether an INVITE with this Request-URI asks for a transfer
 * @param mayTransfer whether this trusted peer may ask for one
 * @param isFull whether the node has as many live calls as it may
 */
public record AdmissionRules(Predicate<String> isTransfer, Predicate<InetAddress> mayTransfer, BooleanSupplier isFull) {
    public static final AdmissionRules NONE = new AdmissionRules(uri -> false, peer -> true, () -> false);
}
