package org.eatf.persistence.journal;

/** One append to the journal. Numbers rise by one; a jump means that frames were lost. */
@SuppressWarnings("ArrayRecordComponent") // Frames are not compared.
public record Frame(long number, byte[] payload) {}
