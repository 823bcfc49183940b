package org.eatf.callcontrol.call;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import org.eatf.callcontrol.flow.FlowTest;
import org.junit.jupiter.api.Test;

class PlainStateTest extends FlowTest {

    @Test
    void aStepLeavesTheCallThatItWasGivenAsItWas() throws IOException {
        establish().requestTransfer();
        Call before = network.node.calls().get(0);
        byte[] snapshot = bytes(before);
        completeTransfer();
        sourceIsReleased();
        assertThat(bytes(before)).isEqualTo(snapshot);
        assertThat(bytes(network.node.calls().get(0))).isNotEqualTo(snapshot);
    }

    private static byte[] bytes(Call call) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(call);
        }
        return bytes.toByteArray();
    }
}
