package org.eatf.callcontrol.flow;

import static org.assertj.core.api.Assertions.assertThat;

import org.eatf.callcontrol.fact.Fact;
import org.junit.jupiter.api.AfterEach;

/** A test that reads like its call flow, and fails on any message that it has not expected. */
public abstract class FlowTest extends EmergencyCall {

    protected FlowTest() {
        super(new Network());
    }

    @AfterEach
    void nothingElseWasSent() {
        network.isQuiet();
    }

    protected void nothingIsLeft() {
        assertThat(network.node.isEmpty())
                .as("no call, timer or listing is left")
                .isTrue();
    }

    protected Fact.TransferEnded lastTransfer() {
        return network.last(Fact.TransferEnded.class);
    }

    protected Fact.CallEnded ending() {
        return network.last(Fact.CallEnded.class);
    }
}
