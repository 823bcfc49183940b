package org.eatf.ejb.management;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.eatf.ejb.alarm.Readings;
import org.eatf.ejb.metrics.CallStatistics;

record SipBean(Supplier<Readings> node) implements SipMXBean {

    @Override
    public Map<String, Long> getCounters() {
        Map<String, Long> counters = new TreeMap<>();
        node.get().sip().forEach((counter, count) -> counters.put(CallStatistics.label(counter), count));
        return counters;
    }

    @Override
    public List<String> getUnreachableHops() {
        return node.get().unreachableHops().stream()
                .map(hop -> hop.hop() + " since " + hop.since() + ": " + hop.cause())
                .toList();
    }
}
