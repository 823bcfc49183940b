package org.eatf.ejb.management;

import java.util.List;
import java.util.Map;
import org.eatf.ejb.management.NodeMessage.Action;
import org.eatf.ejb.management.NodeMessage.Result;
import org.eatf.ejb.management.internal.ClusterMXBean;

record ClusterBean(Nodes nodes, ClusterCalls calls, ClusterSettings settings) implements ClusterMXBean {
    private static final int MOST_FOUND = 1000;

    @Override
    public List<NodeRow> getNodes() {
        return nodes.rows();
    }

    @Override
    public List<SettingRow> getSettings() {
        return settings.rows();
    }

    @Override
    public LiveCalls list(int limit) {
        return calls.list(new CallFilter(Map.of()), limit);
    }

    @Override
    public LiveCalls find(String text) {
        return calls.list(CallFilter.of("any", Arguments.required("text", text)), MOST_FOUND);
    }

    @Override
    public LiveCalls filter(String filters, int limit) {
        return calls.list(CallFilter.parse(Arguments.orEmpty(filters)), limit);
    }

    @Override
    public LiveCall show(String callId) {
        return calls.show(Arguments.required("call id", callId));
    }

    @Override
    public void release(String callId, String reason) {
        calls.release(Arguments.callId(callId), Arguments.required("reason", reason));
    }

    @Override
    public void drain(String node) {
        demand(node, Action.DRAIN);
    }

    @Override
    public void resume(String node) {
        demand(node, Action.RESUME);
    }

    @Override
    public Spread change(String key, String value) {
        return settings.change(Arguments.required("key", key), Arguments.orEmpty(value));
    }

    @Override
    public Spread reset(String key) {
        return settings.change(Arguments.required("key", key), null);
    }

    private void demand(String node, Action action) {
        Nodes.Asked asked = nodes.ask(Arguments.required("node", node), action);
        if (asked.result() != Result.DONE) {
            throw asked.failure();
        }
    }
}
