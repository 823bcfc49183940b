package org.eatf.ear.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanFeatureInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.OpenType;
import javax.security.sasl.SaslException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.OnSharedServer;
import org.eatf.ear.harness.SharedServer;
import org.eatf.ear.harness.Site;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabFailure;
import org.eatf.lab.LabSetup;
import org.eatf.settings.Catalogue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@OnSharedServer
class ManagementIT {
    private static final String RELEASE_DELAY = "eatf.source-release-delay";

    private final Site site = SharedServer.site();
    private Console operator;
    private Lab lab;

    @BeforeEach
    void logIn() throws Exception {
        operator = new Console(site, Login.OPERATOR);
        lab = Lab.open(
                LabSetup.towards(site.sip()).releaseDelay(Duration.ofSeconds(3)).timeout(Duration.ofSeconds(20)));
    }

    @AfterEach
    void logOut() throws Exception {
        lab.close();
        operator.close();
    }

    @Test
    void anOperatorFindsACallAndItsTransferObeysTheNewReleaseDelay() throws Exception {
        LabCall call = lab.place(Caller.numbered(505_001));
        String callId = idOf(call);
        assertThat(operator.calls(
                        "findByCaller",
                        "+" + call.caller().number().replace("+", "").replaceFirst("\\d{4}", "$0-")))
                .extracting(row -> row.get("callId"))
                .containsExactly(callId);
        assertThat(operator.calls("list", 1))
                .extracting(row -> row.get("callId"))
                .containsExactly(callId);
        assertThat((Integer) operator.get("Calls", "LiveCalls")).isPositive();
        assertThat(show(callId)).containsExactlyInAnyOrder("on source leg", "source", "remote");
        long transferred = operator.count("Statistics", "TransferredByPhase", "answered");

        operator.set("Settings", "SourceReleaseDelay", "3s");
        try {
            // What a restart would read.
            assertThat(site.settings().get(Catalogue.SOURCE_RELEASE_DELAY)).hasSeconds(3);
            call.transfer();
            assertThat(call.awaitSourceRelease()).isGreaterThan(Duration.ofMillis(2900));
        } finally {
            operator.call("Settings", "reset", RELEASE_DELAY);
        }

        assertThat(show(callId)).contains("on target leg", "target");
        assertThat(operator.count("Statistics", "TransferredByPhase", "answered"))
                .isEqualTo(transferred + 1);
        assertThat((Double) ((CompositeData) operator.get("Statistics", "TransferMillis")).get("max"))
                .isPositive();
        assertThat(operator.get("Settings", "SourceReleaseDelay")).isEqualTo("1s");
        expectInTrail("operator_setting_changed", RELEASE_DELAY + " changed from \"1s\" to \"3s\"");
        expectInTrail("operator_setting_changed", RELEASE_DELAY + " reset from \"3s\" to \"1s\"");
        call.hangUp();
        assertThat(operator.calls("findByImei", call.caller().imei())).isEmpty();
    }

    @Test
    void aForcedReleaseEndsBothLegsAndIsRecordedWithItsReason() throws Exception {
        LabCall call = lab.place(Caller.numbered(505_002));
        String callId = idOf(call);

        operator.call("Calls", "release", callId, "left up by a test phone");

        assertThat(call.ue().expect("BYE").callId()).isEqualTo(call.dialled().callId());
        assertThat(call.psap().expect("BYE").callId()).isEqualTo(call.offered().callId());
        expectInTrail("operator_call_released", "left up by a test phone");
        await().untilAsserted(() -> assertThat(
                        site.query("SELECT outcome, ended_by FROM report.calls WHERE call_id::text = ?", callId))
                .singleElement()
                .satisfies(row -> assertThat(row.values()).containsExactly("released", "operator")));
    }

    @Test
    void aDrainingNodeIsUnreadyAndRefusesNewCallsButTransfersItsOwn() throws Exception {
        LabCall call = lab.place(Caller.numbered(505_003));

        operator.call("Node", "drain");
        try {
            assertThat(site.get("/health/ready").statusCode()).isEqualTo(503);
            assertThat(site.get("/health/live").statusCode()).isEqualTo(200);
            assertThat(operator.get("Node", "State")).isEqualTo("draining");
            assertThatThrownBy(() -> lab.place(Caller.numbered(505_004)))
                    .isInstanceOf(LabFailure.class)
                    .hasMessageContaining("503");
            call.transfer();
            call.hangUp();
        } finally {
            operator.call("Node", "resume");
        }

        assertThat(site.get("/health/ready").statusCode()).isEqualTo(200);
        lab.place(Caller.numbered(505_004)).hangUp();
        expectInTrail("operator_drained", "live calls: %");
        expectInTrail("operator_resumed", "live calls: %");
    }

    @Test
    void aNewEStnSrAndNewTrustedPeersCountAtOnce() throws Exception {
        LabCall call = lab.place(Caller.numbered(505_005));
        try {
            operator.set("Settings", "EStnSrs", "+15555550198");
            assertThat(call.attemptTransfer()).isEqualTo(404);
            operator.set("Settings", "TrustedPeers", "127.0.0.2");
            assertThat(call.attemptTransfer()).isEqualTo(403);
        } finally {
            operator.call("Settings", "reset", "eatf.e-stn-sr");
            operator.call("Settings", "reset", "eatf.sip.trusted-peers");
        }
        call.transfer();
        call.hangUp();
    }

    @Test
    void badInputIsRefusedWithItsCauseAndChangesNothing() throws Exception {
        expectRefused(() -> operator.set("Settings", "SourceReleaseDelay", "soon"), RELEASE_DELAY + " is \"soon\"");
        expectRefused(() -> operator.call("Settings", "change", "eatf.port-offset", "1"), "cannot change while");
        expectRefused(() -> operator.call("Settings", "change", "eatf.nothing", "1"), "eatf.nothing");
        expectRefused(() -> operator.call("Calls", "list", 1001), "expected 1 to 1000");
        expectRefused(() -> operator.call("Calls", "findByImei", "123"), "is not an IMEI");
        expectRefused(() -> operator.call("Calls", "findByCaller", (Object) null), "Give the caller");
        expectRefused(() -> operator.call("Calls", "show", "1-2-3-4-5"), "is no call id");
        String unknown = "00000000-0000-4000-8000-000000000000";
        expectRefused(() -> operator.call("Calls", "release", unknown, "why"), "No live call");
        expectRefused(() -> operator.call("Calls", "release", unknown, " "), "Give the reason");

        assertThat(operator.get("Settings", "SourceReleaseDelay")).isEqualTo("1s");
    }

    @Test
    void aWrongPasswordAndAReadOnlyUsersWritesAreRefused() throws Exception {
        assertThatThrownBy(() -> site.jmx(new Login(Login.OPERATOR.name(), "wrong")))
                .isInstanceOf(SaslException.class);
        LabCall call = lab.place(Caller.numbered(505_006));
        String callId = idOf(call);

        try (Console reader = new Console(site, Login.READ_ONLY)) {
            for (ThrowingCallable write : List.<ThrowingCallable>of(
                    () -> reader.set("Settings", "SourceReleaseDelay", "5s"),
                    () -> reader.call("Settings", "change", RELEASE_DELAY, "5s"),
                    () -> reader.call("Settings", "reset", RELEASE_DELAY),
                    () -> reader.call("Node", "drain"),
                    () -> reader.call("Node", "resume"),
                    () -> reader.call("Calls", "release", callId, "not allowed"))) {
                assertThatThrownBy(write).hasStackTraceContaining("Unauthorized");
            }

            assertThat(reader.get("Settings", "SourceReleaseDelay")).isEqualTo("1s");
            assertThat(reader.get("Node", "Ready")).isEqualTo(true);
            assertThat(reader.calls("findByImei", call.caller().imei())).hasSize(1);
        }
        call.hangUp();
    }

    @Test
    void everyMBeanIsDescribedOpenAndReadable() throws Exception {
        try (Console reader = new Console(site, Login.READ_ONLY)) {
            Set<ObjectName> names = reader.server().queryNames(new ObjectName("eatf:*"), null);
            assertThat(names)
                    .extracting(name -> name.getKeyProperty("type"))
                    .contains("Alarms", "Audit", "Calls", "Node", "Settings", "Sip", "Slee", "Statistics");
            for (ObjectName name : names) {
                MBeanInfo info = reader.server().getMBeanInfo(name);
                List<MBeanFeatureInfo> features = new ArrayList<>(List.of(info.getAttributes()));
                for (MBeanOperationInfo operation : info.getOperations()) {
                    features.add(operation);
                    features.addAll(List.of(operation.getSignature()));
                }
                assertThat(features).allSatisfy(feature -> {
                    assertThat(feature.getDescription()).contains(" ");
                    assertThat(feature.getDescriptor().getFieldValue("openType"))
                            .isInstanceOf(OpenType.class);
                });
                for (MBeanAttributeInfo attribute : info.getAttributes()) {
                    Object value = reader.server().getAttribute(name, attribute.getName());
                    OpenType<?> type = (OpenType<?>) attribute.getDescriptor().getFieldValue("openType");
                    assertThat(value == null || type.isValue(value))
                            .as(attribute.getName())
                            .isTrue();
                }
            }
            assertThat(reader.get("Slee", "ServiceState")).isEqualTo("Active");
            assertThat((CompositeData[]) reader.get("Settings", "All"))
                    .filteredOn(row -> row.get("key").equals("eatf.db.password"))
                    .extracting(row -> row.get("value"))
                    .containsExactly("(hidden)");
        }
    }

    private String idOf(LabCall call) throws Exception {
        List<CompositeData> found = operator.calls("findByImei", call.caller().imei() + "0");
        assertThat(found).hasSize(1);
        return (String) found.get(0).get("callId");
    }

    /** The call's state, and the name of each leg. */
    private List<Object> show(String callId) throws Exception {
        CompositeData detail = (CompositeData) operator.call("Calls", "show", callId);
        List<Object> words = new ArrayList<>(List.of(((CompositeData) detail.get("call")).get("state")));
        for (CompositeData leg : (CompositeData[]) detail.get("legs")) {
            words.add(leg.get("leg"));
        }
        return words;
    }

    private void expectInTrail(String kind, String detail) {
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(site.query(
                                "SELECT actor FROM report.events WHERE kind = ? AND detail LIKE ?", kind, detail))
                        .extracting(row -> row.get("actor"))
                        .contains(Login.OPERATOR.name()));
    }

    private static void expectRefused(ThrowingCallable request, String cause) {
        assertThatThrownBy(request)
                .rootCause()
                .isExactlyInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cause);
    }
}
