package org.eatf.callcontrol.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.Set;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.flow.FlowTest;
import org.junit.jupiter.api.Test;

class PlainStateTest extends FlowTest {

    @Test
    void aStepLeavesTheCallThatItWasGivenAsItWas() {
        establish().requestTransfer();
        Call before = call();
        byte[] snapshot = CallFormat.write(before);
        completeTransfer();
        sourceIsReleased();
        assertThat(CallFormat.write(before)).isEqualTo(snapshot);
        assertThat(CallFormat.write(call())).isNotEqualTo(snapshot);
    }

    @Test
    void aCallIsSerializableAsACmpFieldMustBe() throws IOException {
        establish().requestTransfer();
        psap.gets("INVITE");
        try (ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream())) {
            assertThatCode(() -> out.writeObject(call())).doesNotThrowAnyException();
        }
    }

    @Test
    void theStepsBeforeATransferShareOneSetOfKeys() {
        ring();
        Set<String> ringing = keys();
        answer();
        assertThat(keys()).isSameAs(ringing);
        transfer();
        assertThat(keys()).containsAll(ringing).contains(Listing.inviteKey(request));
    }

    private Set<String> keys() {
        return CallControl.listing(call(), network.node.settings).keys();
    }

    private Call call() {
        return network.node.calls().get(0);
    }
}
