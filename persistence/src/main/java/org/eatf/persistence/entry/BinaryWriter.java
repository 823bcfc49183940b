package org.eatf.persistence.entry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The binary form. A field is a zero byte if it is null, else a one and its value, big-endian. Text is UTF-8; text and
 * bytes have a 32-bit length first; a time counts microseconds since 1970.
 */
public final class BinaryWriter implements FieldWriter {

    private ByteBuffer buffer = ByteBuffer.allocate(256);

    public static byte[] encode(Entry entry) {
        return new BinaryWriter().entry(entry).toBytes();
    }

    public BinaryWriter entry(Entry entry) {
        octet(entry.type().code());
        entry.write(this);
        return this;
    }

    public void octet(int value) {
        reserve(1);
        buffer.put((byte) value);
    }

    public void number(long value) {
        reserve(Long.BYTES);
        buffer.putLong(value);
    }

    /** Like {@link #toBytes}, without the copy. */
    public ByteBuffer written() {
        return buffer.slice(0, buffer.position());
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    @Override
    public void text(String name, @Nullable String value) {
        bytes(name, value == null ? null : value.getBytes(UTF_8));
    }

    @Override
    public void bytes(String name, byte @Nullable [] value) {
        presence(value);
        if (value != null) {
            reserve(Integer.BYTES + value.length);
            buffer.putInt(value.length).put(value);
        }
    }

    @Override
    public void integer(String name, @Nullable Integer value) {
        presence(value);
        if (value != null) {
            number(value);
        }
    }

    @Override
    public void real(String name, @Nullable Double value) {
        presence(value);
        if (value != null) {
            number(Double.doubleToLongBits(value));
        }
    }

    @Override
    public void flag(String name, @Nullable Boolean value) {
        presence(value);
        if (value != null) {
            octet(value ? 1 : 0);
        }
    }

    @Override
    public void time(String name, @Nullable Instant value) {
        presence(value);
        if (value != null) {
            number(Math.addExact(Math.multiplyExact(value.getEpochSecond(), 1_000_000), value.getNano() / 1000));
        }
    }

    @Override
    public void id(String name, @Nullable UUID value) {
        presence(value);
        if (value != null) {
            number(value.getMostSignificantBits());
            number(value.getLeastSignificantBits());
        }
    }

    private void presence(@Nullable Object value) {
        octet(value == null ? 0 : 1);
    }

    private void reserve(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(Math.max(buffer.capacity() * 2, buffer.position() + bytes + 64))
                    .put(buffer.flip());
        }
    }
}
