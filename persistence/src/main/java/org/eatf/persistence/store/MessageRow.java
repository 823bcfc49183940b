package org.eatf.persistence.store;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.entry.Message;
import org.jspecify.annotations.Nullable;

/** A SIP message. */
@Entity
@Table(schema = "trail", name = "message")
public class MessageRow extends TrailRow {

    @Nullable
    String leg;

    @Nullable
    String direction;

    @Nullable
    String transport;

    @Nullable
    String local;

    @Nullable
    String peer;

    @Column(name = "first_line")
    @Nullable
    String firstLine;

    byte @Nullable [] raw;

    protected MessageRow() {}

    MessageRow(Row row, Message message) {
        super(row);
        leg = message.leg();
        direction = message.direction();
        transport = message.transport();
        local = message.local();
        peer = message.peer();
        firstLine = message.firstLine();
        raw = message.raw();
    }
}
