package org.eatf.ejb.internal.monitoring;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;

/** What became of one protocol's messages. */
record Tally(String protocol, Counter sent, Counter queueFull, Counter unresolved, Counter sendFailed) {

    static Tally of(MeterRegistry meters, String protocol) {
        return new Tally(
                protocol,
                Counter.builder("eatf.monitoring.sent")
                        .description("Datagrams that left for a monitoring system")
                        .tag("protocol", protocol)
                        .register(meters),
                dropped(meters, protocol, "queue_full"),
                dropped(meters, protocol, "unresolved"),
                dropped(meters, protocol, "send_failed"));
    }

    private static Counter dropped(MeterRegistry meters, String protocol, String cause) {
        return Counter.builder("eatf.monitoring.dropped")
                .description("Messages that are known not to have reached a monitoring system")
                .tags("protocol", protocol, "cause", cause)
                .register(meters);
    }
}
