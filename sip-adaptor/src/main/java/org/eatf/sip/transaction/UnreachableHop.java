package org.eatf.sip.transaction;

import java.time.Instant;

/**
 * A next hop that has answered nothing at all since a request to it failed.
 *
 * @param hop the host and port, as the Route or the Request-URI names them
 * @param cause why the latest request failed, for an operator
 */
public record UnreachableHop(String hop, Instant since, int failedRequests, String cause) {}
