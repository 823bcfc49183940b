package org.eatf.persistence.chain;

import java.time.Instant;
import java.util.UUID;
import org.eatf.persistence.entry.BinaryWriter;
import org.eatf.persistence.entry.Entry;
import org.jspecify.annotations.Nullable;

/**
 * What the chain takes from a record. Time and call stand beside the digest of the content, so that a bundle can show
 * that a record which it leaves out belongs to another call or period.
 */
public record Link(long seq, Instant at, @Nullable UUID callId, Hash content) {

    private static final int FORMAT = 1;

    public static Link of(long seq, String node, Entry entry) {
        BinaryWriter content = new BinaryWriter();
        content.text("node", node);
        return new Link(
                seq, entry.at(), entry.callId(), Hash.over(content.entry(entry).written()));
    }

    public Position after(String chain, Position previous) {
        BinaryWriter head = new BinaryWriter();
        head.octet(FORMAT);
        head.text("chain", chain);
        head.number(seq);
        head.time("at", at);
        head.id("call_id", callId);
        return new Position(seq, Hash.over(previous.hash().bytes(), head.toBytes(), content.bytes()));
    }
}
