package org.eatf.callcontrol.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.Stream;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.CallSummary;
import org.eatf.callcontrol.flow.FlowTest;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Dialogs;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.Presence;
import org.eatf.callcontrol.internal.session.RemoteLeg;
import org.eatf.callcontrol.internal.session.SourceLeg;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.stored.In;
import org.eatf.callcontrol.stored.Out;
import org.junit.jupiter.api.Test;

class CallFormatTest extends FlowTest {

    @Test
    void everyFieldIsReadBack() {
        dial(
                        "urn:service:sos.ecall.manual",
                        "Recv-Info: msd",
                        "Resource-Priority: esnet.1",
                        "P-Asserted-Identity: \"\u00ff\" <tel:+15555550100>")
                .answer("Session-Expires: 90")
                .requestTransfer();
        SipMessage reinvite = psap.gets("INVITE");
        psap.replies(reinvite, 183);
        isReadBack();
        switchOver(reinvite);
        isReadBack();
        msc.acks(accepted);
        isReadBack();
    }

    /** Fails when a field is added, which is the time to store it under a new version. */
    @Test
    void theFormatHasAllTheFieldsThatACallHas() {
        assertThat(Stream.of(
                                CallState.class,
                                SourceLeg.class,
                                RemoteLeg.class,
                                Presence.class,
                                Dialogs.class,
                                Dialog.class)
                        .map(type -> Stream.of(type.getDeclaredFields())
                                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                                .map(Field::getName)
                                .count()))
                .containsExactly(13L, 5L, 6L, 5L, 8L, 32L);
    }

    /** The file holds a video eCall whose transfer has just completed. It must never be made anew. */
    @Test
    void aCallStoredInVersion1StillGoesOn() throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("call-version-1.base64")) {
            network.node.adopt(Base64.getMimeDecoder().decode(stored.readAllBytes()));
        }
        network.node.ownerIsGone();
        network.passSeconds(8);
        assertThat(network.take("the UE's BYE", message -> message.is("BYE")).callId())
                .isEqualTo("ue1-call");
        assertThat(CallControl.summary(network.node.calls().get(0)))
                .extracting(CallSummary::imei, CallSummary::state)
                .containsExactly("35209900176148", "on target leg");
    }

    @Test
    void aLaterVersionOrACutValueIsRefusedByName() {
        establish();
        byte[] stored = CallFormat.write(network.node.calls().get(0));
        assertThatThrownBy(() -> CallFormat.read(Arrays.copyOf(stored, stored.length / 2)))
                .hasMessageContaining("ends too early");
        stored[0] = 4;
        assertThatThrownBy(() -> CallFormat.read(stored)).hasMessageContaining("has version 2");
    }

    @Test
    void whatALaterReleaseHasAppendedIsPassedOver() {
        establish();
        byte[] stored = CallFormat.write(network.node.calls().get(0));
        assertThat(CallFormat.write(CallFormat.read(Arrays.copyOf(stored, stored.length + 9))))
                .isEqualTo(stored);
    }

    @Test
    void aTimeOutOfRangeIsRefusedLikeAnyOtherDamage() {
        In stored = new In(new Out().number(Long.MAX_VALUE).number(0).toBytes());
        assertThatThrownBy(stored::time)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("holds no time");
    }

    private void isReadBack() {
        Call call = network.node.calls().get(0);
        assertThat(CallFormat.read(CallFormat.write(call)))
                .usingRecursiveComparison()
                .withEqualsForType(SipMessage::equals, SipMessage.class)
                .isEqualTo(call);
    }
}
