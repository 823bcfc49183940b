package org.eatf.ejb.management;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eatf.callcontrol.CallSummary;
import org.eatf.callcontrol.identity.internal.TypedImei;
import org.eatf.ejb.audit.OperatorAction;
import org.eatf.ejb.metrics.CallStatistics;
import org.eatf.sbb.EatfService;

/** Reads the live calls on the console's thread, so that a search delays no call. Each look-up is recorded first. */
record CallsBean(EatfService service, ChangeTrail trail, Consumer<String> lookUps) implements CallsMXBean {
    private static final int NEWEST = 20;
    private static final int MOST = 1000;

    @Override
    public int getLiveCalls() {
        return service.calls().count();
    }

    @Override
    public List<CallRow> getNewest() {
        return list(NEWEST);
    }

    @Override
    public List<CallRow> list(int limit) {
        if (limit < 1 || limit > MOST) {
            throw new IllegalArgumentException("The limit is " + limit + ": expected 1 to " + MOST);
        }
        return find("the " + limit + " newest live calls", call -> true, limit);
    }

    @Override
    public List<CallRow> findByImei(String imei) {
        String device = TypedImei.digits(Arguments.required("IMEI", imei));

        return find("live calls of the IMEI " + device, call -> device.equals(call.imei()), MOST);
    }

    @Override
    public List<CallRow> findByCaller(String caller) {
        String typed = Arguments.required("caller", caller);
        return find(
                "live calls of the caller " + typed,
                CallFilter.of("caller", typed).on(service.calls()),
                MOST);
    }

    @Override
    public CallDetail show(String callId) {
        lookUps.accept("live call " + Arguments.callId(callId));
        CallSummary call = live(callId);
        return new CallDetail(row(call), legs(call));
    }

    @Override
    public void release(String callId, String reason) {
        String why = Arguments.required("reason", reason);
        UUID id = live(callId).callId();
        trail.record(OperatorAction.CALL_RELEASED, id, why);
        service.release(id, why);
    }

    static List<LegRow> legs(CallSummary call) {
        return call.legs().stream()
                .map(leg -> new LegRow(
                        CallStatistics.label(leg.leg()), leg.sipCallId(), leg.state(), leg.peer(), leg.media()))
                .toList();
    }

    private CallSummary live(String callId) {
        UUID id = Arguments.callId(callId);
        return service.calls()
                .find(id)
                .orElseThrow(() -> new IllegalArgumentException("No live call on this node has the id " + id));
    }

    private List<CallRow> find(String asked, Predicate<CallSummary> wanted, int limit) {
        lookUps.accept(asked);
        return service.calls().stream()
                .filter(wanted)
                .sorted(Comparator.comparing(CallSummary::startedAt).reversed())
                .limit(limit)
                .map(CallsBean::row)
                .toList();
    }

    private static CallRow row(CallSummary call) {
        return new CallRow(
                call.callId().toString(),
                call.imei(),
                call.caller(),
                call.service(),
                call.state(),
                call.startedAt().toString(),
                Objects.toString(call.answeredAt(), null),
                call.transfers());
    }
}
