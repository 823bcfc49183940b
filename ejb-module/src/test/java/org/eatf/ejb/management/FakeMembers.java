package org.eatf.ejb.management;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.eatf.ejb.cluster.internal.MemberLink;
import org.eatf.ejb.management.NodeMessage.Report;
import org.eatf.ejb.management.internal.ClusterMXBean.HealthRow;

/** A link whose members a test names, and whose messages go straight to the other link's receiver. */
final class FakeMembers implements MemberLink {
    final List<Member> others = new CopyOnWriteArrayList<>();
    final List<String> missing = new CopyOnWriteArrayList<>();
    private final Map<String, FakeMembers> connected = new ConcurrentHashMap<>();
    private final String name;
    private volatile BiConsumer<String, byte[]> receiver = (member, message) -> {};

    FakeMembers(String name) {
        this.name = name;
    }

    static Member member(String name) {
        return new Member(name, name, name + ":7800", true);
    }

    static Report report(String name, Map<String, String> settings) {
        return new Report(
                name,
                "serving",
                new HealthRow("1", "2026-01-01T00:00:00Z", true, false, 3, 0, 0, List.of(), Map.of()),
                settings);
    }

    void join(FakeMembers other) {
        for (List<FakeMembers> pair : List.of(List.of(this, other), List.of(other, this))) {
            pair.get(0).connected.put(pair.get(1).name, pair.get(1));
            pair.get(0).others.add(member(pair.get(1).name));
        }
    }

    @Override
    public Roll roll() {
        return new Roll(name + ":7800", List.copyOf(others), List.copyOf(missing));
    }

    @Override
    public void send(String member, byte[] message) {
        connected.get(member).receiver.accept(name, message);
    }

    @Override
    public void deliverTo(BiConsumer<String, byte[]> receiver) {
        this.receiver = receiver;
    }
}
