package org.eatf.ejb.management;

@Described("The SLEE that hosts the EATF's services")
public interface SleeMXBean {

    @Described("The services' state: Active, Stopping or Inactive")
    String getServiceState();

    @Described("SBB entities: one for each call, until its last transaction is over")
    int getEntities();

    @Described("Activity contexts in use")
    int getActivities();

    @Described("Timers that are set")
    int getTimers();

    @Described("Events that were delivered since the start")
    long getDeliveredEvents();

    @Described("Events that wait for delivery")
    int getQueuedEvents();

    @Described("How long the oldest of them has waited")
    long getQueueDelayMillis();
}
