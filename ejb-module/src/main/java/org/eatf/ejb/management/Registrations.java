package org.eatf.ejb.management;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MalformedObjectNameException;
import javax.management.NotificationBroadcasterSupport;
import javax.management.NotificationEmitter;
import javax.management.ObjectName;

/** The node's MXBeans in an MBean server, each named after its interface. */
final class Registrations {
    private final MBeanServer server;
    private final List<ObjectName> registered = new ArrayList<>();

    Registrations(MBeanServer server) {
        this.server = server;
    }

    static ObjectName nameOf(String type) {
        try {
            return new ObjectName("eatf", "type", type);
        } catch (MalformedObjectNameException e) {
            throw new IllegalArgumentException(type, e);
        }
    }

    <T> void register(Class<T> type, T bean) throws JMException {
        NotificationEmitter emitter =
                bean instanceof NotificationEmitter own ? own : new NotificationBroadcasterSupport();
        ObjectName name = nameOf(type.getSimpleName().replace("MXBean", ""));
        server.registerMBean(new DescribedBean(bean, type, emitter), name);
        registered.add(name);
    }

    void unregisterAll(BiConsumer<String, Throwable> faults) {
        for (ObjectName name : registered) {
            try {
                server.unregisterMBean(name);
            } catch (JMException e) {
                faults.accept("the removal of " + name, e);
            }
        }
        registered.clear();
    }
}
