package org.eatf.ejb.health;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** Answers {@code /health/live} and {@code /health/ready} with what the node last told it to ask. */
@ApplicationScoped
public class NodeHealth {
    /** The data is numbers and text for {@code eatf status}. Anyone who reaches the port can read it. */
    public record Report(boolean live, boolean ready, Map<String, Object> data) {}

    private volatile Supplier<Report> source = () -> new Report(true, false, Map.of("state", "starting"));

    public void follow(Supplier<Report> reports) {
        source = reports;
    }

    @Produces
    @Liveness
    public HealthCheck liveness() {
        return () -> HealthCheckResponse.named("eatf-events")
                .status(source.get().live())
                .build();
    }

    @Produces
    @Readiness
    public HealthCheck readiness() {
        return () -> {
            Report report = source.get();
            HealthCheckResponseBuilder response =
                    HealthCheckResponse.named("eatf").status(report.ready());
            report.data().forEach((key, value) -> {
                if (value instanceof Number number) {
                    response.withData(key, number.longValue());
                } else {
                    response.withData(key, value.toString());
                }
            });
            return response.build();
        };
    }
}
