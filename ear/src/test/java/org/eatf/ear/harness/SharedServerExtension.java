package org.eatf.ear.harness;

import org.jboss.arquillian.core.spi.LoadableExtension;

/** Arquillian finds this through META-INF/services. */
public final class SharedServerExtension implements LoadableExtension {
    @Override
    public void register(ExtensionBuilder builder) {
        builder.observer(SharedServer.class);
    }
}
