package org.eatf.persistence.chain;

import static org.assertj.core.api.Assertions.assertThat;

import org.eatf.persistence.Calls;
import org.eatf.persistence.entry.Entry;
import org.junit.jupiter.api.Test;

class LinkTest {

    /** Trails that are already stored depend on it. */
    @Test
    void theHashOfEachKindOfRecordNeverChanges() {
        Position position = Position.START;
        for (Entry entry : Calls.transferred(1, Calls.MARCH)) {
            position = Link.of(position.seq() + 1, "one", entry).after("node.one.00000000", position);
        }

        assertThat(position.hash()).hasToString("e8cf053ac5d2a592eec5f6d157c2a709428ec1a22e22649ea27a0d3c0b7807f9");
    }
}
