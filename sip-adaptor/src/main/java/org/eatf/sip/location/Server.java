package org.eatf.sip.location;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One SRV record with its addresses, or a plain host.
 *
 * @param rank the place of its service among the NAPTR records
 */
record Server(int rank, int priority, int weight, List<Target> targets) {

    /** Orders by priority, and within one at random by weight (RFC 2782). The same seed gives the same order. */
    static List<Target> inOrder(List<Server> servers, long seed) {
        record Drawn(Server server, double place) {}
        List<Drawn> drawn = new ArrayList<>();
        for (Server server : servers) {
            // Sorting exponential draws is the same as drawing by weight again and again.
            double draw =
                    new SplittableRandom(seed * 31 + server.targets().toString().hashCode()).nextDouble();
            drawn.add(new Drawn(server, -Math.log(1 - draw) / Math.max(server.weight(), 0.001)));
        }
        return drawn.stream()
                .sorted(Comparator.comparingInt((Drawn d) -> d.server().rank())
                        .thenComparingInt(d -> d.server().priority())
                        .thenComparingDouble(Drawn::place))
                .flatMap(d -> d.server().targets().stream())
                .distinct()
                .toList();
    }
}
