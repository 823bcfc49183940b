package org.eatf.ejb.management;

@Described("This EATF node")
public interface NodeMXBean {

    @Described("The node's name in the audit trail")
    String getName();

    @Described("When the node started")
    String getStartedAt();

    @Described("serving, draining, stalled or stopped")
    String getState();

    @Described("Whether the node takes new calls")
    boolean isReady();

    @Described("Whether the node is being drained")
    boolean isDraining();

    @Described("Refuses new calls with 503 and reports the node unready. Its calls and their transfers go on")
    void drain();

    @Described("Takes new calls again")
    void resume();
}
