package org.eatf.slee.deployment;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import javax.slee.Sbb;
import org.eatf.slee.resource.ComponentName;
import org.jspecify.annotations.Nullable;

/**
 * A service and its root SBB, with the descriptors' names resolved to classes and methods.
 *
 * @param handlers by event type
 * @param adaptorTypes by the JNDI name under which the SBB looks the adaptor up
 */
public record ServiceDefinition(
        ComponentName name,
        byte priority,
        ComponentName sbb,
        Class<? extends Sbb> sbbClass,
        List<CmpField> cmpFields,
        Map<ComponentName, Handler> handlers,
        Map<String, ComponentName> adaptorTypes) {

    /** The abstract accessors of one container-managed field. */
    public record CmpField(Method getter, Method setter) {}

    /**
     * How the SBB receives one event type.
     *
     * @param selectsActivity whether the activity context is part of the convergence name
     * @param selector the initial event selector method
     */
    public record Handler(
            String eventName,
            Method method,
            boolean initial,
            boolean selectsActivity,
            @Nullable Method selector) {}
}
