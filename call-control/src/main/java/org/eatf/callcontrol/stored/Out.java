package org.eatf.callcontrol.stored;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Sdp;
import org.jspecify.annotations.Nullable;

/** Writes values that {@link In} reads. Numbers are zigzag varints, and text is one byte per char. */
public final class Out {

    private final Map<Sdp, Integer> descriptions = new HashMap<>();
    private byte[] bytes = new byte[4096];
    private int size;

    public Out number(long value) {
        room(10);
        long rest = (value << 1) ^ (value >> 63);
        while ((rest & ~0x7FL) != 0) {
            bytes[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[size++] = (byte) rest;
        return this;
    }

    public Out flag(boolean value) {
        return number(value ? 1 : 0);
    }

    public Out text(String value) {
        return bytes(value.getBytes(StandardCharsets.ISO_8859_1));
    }

    public Out bytes(byte[] value) {
        number(value.length).room(value.length);
        System.arraycopy(value, 0, bytes, size, value.length);
        size += value.length;
        return this;
    }

    public Out name(Enum<?> value) {
        return text(value.name());
    }

    public Out time(Instant value) {
        return number(value.getEpochSecond()).number(value.getNano());
    }

    public Out uuid(UUID value) {
        return number(value.getMostSignificantBits()).number(value.getLeastSignificantBits());
    }

    public Out header(Header value) {
        return text(value.name()).text(value.line());
    }

    public Out message(SipMessage value) {
        return text(value.startLine()).list(value.headers(), Out::header).text(value.body());
    }

    /** A call holds each description several times, so a repeat is written as the number of the first. */
    public Out sdp(Sdp value) {
        Integer earlier = descriptions.putIfAbsent(value, descriptions.size());
        return earlier == null ? number(-1).text(value.text()) : number(earlier);
    }

    public <T> Out optional(@Nullable T value, BiConsumer<Out, T> writer) {
        flag(value != null);
        if (value != null) {
            writer.accept(this, value);
        }
        return this;
    }

    public <T> Out list(Collection<T> values, BiConsumer<Out, T> writer) {
        number(values.size());
        for (T value : values) {
            writer.accept(this, value);
        }
        return this;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    private void room(int needed) {
        if (size + needed > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (size + needed));
        }
    }
}
