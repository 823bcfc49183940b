package org.eatf.ejb.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.DoubleSupplier;

/** Registers meters that are read at each scrape. Tags come as name, value, name, value. */
record Meters(MeterRegistry registry) {

    void counter(String name, String description, DoubleSupplier value, String... tags) {
        // Micrometer holds the observed object weakly, and the function strongly.
        FunctionCounter.builder(name, registry, ignored -> value.getAsDouble())
                .description(description)
                .tags(tags)
                .register(registry);
    }

    void gauge(String name, String description, DoubleSupplier value, String... tags) {
        Gauge.builder(name, value::getAsDouble)
                .description(description)
                .tags(tags)
                .register(registry);
    }
}
