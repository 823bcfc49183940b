package org.eatf.slee.naming;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The context class loader while an SBB runs. JNDI asks that loader for {@code jndi.properties}, so {@code new
 * InitialContext()} finds the SBB's bindings, in an application server or without one, and nothing global changes.
 */
public final class SbbEnvironment extends ClassLoader {
    private final Map<String, Object> bindings;

    /** The names of the bindings are relative to {@code java:comp/env}. */
    public SbbEnvironment(ClassLoader parent, Map<String, Object> bindings) {
        super("sbb-environment", parent);
        this.bindings = Map.copyOf(bindings);
    }

    Map<String, Object> bindings() {
        return bindings;
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        if (!name.equals("jndi.properties")) {
            return super.getResources(name);
        }
        URL properties = Objects.requireNonNull(SbbEnvironment.class.getResource("sbb-jndi.properties"));
        return Collections.enumeration(List.of(properties));
    }
}
