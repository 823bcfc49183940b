package org.eatf.persistence.chain;

/** The end of a chain after its record number {@code seq}. */
public record Position(long seq, Hash hash) {

    public static final Position START = new Position(0, Hash.ZERO);
}
