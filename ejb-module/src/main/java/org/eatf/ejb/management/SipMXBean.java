package org.eatf.ejb.management;

import java.util.List;
import java.util.Map;

@Described("The SIP resource adaptor")
public interface SipMXBean {

    @Described("Messages and incidents since the start")
    Map<String, Long> getCounters();

    @Described("Next hops that have answered nothing since a request to them failed")
    List<String> getUnreachableHops();
}
