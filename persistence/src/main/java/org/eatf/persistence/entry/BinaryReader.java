package org.eatf.persistence.entry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads what {@link BinaryWriter} wrote. */
public final class BinaryReader implements FieldReader {

    private final ByteBuffer buffer;

    public BinaryReader(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    public Entry entry() {
        return EntryType.withCode(octet()).read(this);
    }

    public int octet() {
        return buffer.get() & 0xff;
    }

    public long number() {
        return buffer.getLong();
    }

    @Override
    public @Nullable String text(String name) {
        byte[] bytes = bytes(name);
        return bytes == null ? null : new String(bytes, UTF_8);
    }

    @Override
    public byte @Nullable [] bytes(String name) {
        if (absent()) {
            return null;
        }
        byte[] bytes = new byte[buffer.getInt()];
        buffer.get(bytes);
        return bytes;
    }

    @Override
    public @Nullable Integer integer(String name) {
        return absent() ? null : (int) number();
    }

    @Override
    public @Nullable Double real(String name) {
        return absent() ? null : Double.longBitsToDouble(number());
    }

    @Override
    public @Nullable Boolean flag(String name) {
        return absent() ? null : octet() == 1;
    }

    @Override
    public @Nullable Instant time(String name) {
        return absent() ? null : Instant.EPOCH.plus(number(), ChronoUnit.MICROS);
    }

    @Override
    public @Nullable UUID id(String name) {
        return absent() ? null : new UUID(number(), number());
    }

    private boolean absent() {
        return octet() == 0;
    }
}
