package org.eatf.persistence.files;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.eatf.persistence.internal.FlippedBit;
import org.jspecify.annotations.Nullable;

/**
 * A few bytes of state that can be saved even when the disk is full, because they are overwritten in place. Two slots
 * are used in turn, so a torn write leaves the previous state. For one thread at a time.
 */
public final class StateFile {

    private static final int MAGIC = 0x45535431; // "EST1"
    private static final int SLOT = 512;
    private static final int CHECKED = SLOT - Integer.BYTES;

    private final Path file;
    private long generation;
    private byte @Nullable [] content;

    public StateFile(Path file) throws IOException {
        this.file = file;
        byte[] slots = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
        for (int start = 0; start + SLOT <= Math.min(slots.length, 2 * SLOT); start += SLOT) {
            correctFlippedBit(slots, start);
        }
        refuseLaterFormat(file, slots);
        if (slots.length != 2 * SLOT) {
            DurableFiles.replace(file, new byte[2 * SLOT]);
            DurableFiles.syncFolder(file.resolveSibling("."));
            return;
        }
        for (int start = 0; start < slots.length; start += SLOT) {
            ByteBuffer slot = ByteBuffer.wrap(Arrays.copyOfRange(slots, start, start + SLOT));
            if (slot.getInt() == MAGIC && slot.getInt(CHECKED) == checksum(slot)) {
                keepIfNewer(slot);
            }
        }
    }

    /** What was saved last, or null if nothing was. */
    public byte @Nullable [] content() {
        return content;
    }

    public void save(byte[] state) throws IOException {
        ByteBuffer slot = ByteBuffer.allocate(SLOT);
        slot.putInt(MAGIC).putLong(generation + 1).putInt(state.length).put(state);
        slot.putInt(CHECKED, checksum(slot));
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rwd")) {
            out.seek(generation % 2 * SLOT);
            out.write(slot.array());
        }
        generation++;
        content = state;
    }

    /** Otherwise the slot before would count, or the bit would make the format look like a later one. */
    private static void correctFlippedBit(byte[] slots, int start) {
        ByteBuffer slot = ByteBuffer.wrap(slots).slice(start, SLOT);
        int bit = FlippedBit.find(slot.getInt(CHECKED) ^ checksum(slot), CHECKED);
        if (bit != FlippedBit.NONE) {
            FlippedBit.flip(slots, start * Byte.SIZE + bit);
        }
    }

    private static void refuseLaterFormat(Path file, byte[] slots) throws IOException {
        for (int start = 0; start + Integer.BYTES <= Math.min(slots.length, 2 * SLOT); start += SLOT) {
            String format = new String(slots, start, Integer.BYTES, StandardCharsets.ISO_8859_1);
            if (format.matches("EST[2-9]")) {
                throw new IOException(file + " has the format " + format + " of a newer EATF");
            }
        }
    }

    private void keepIfNewer(ByteBuffer slot) {
        long found = slot.getLong();
        if (found > generation) {
            generation = found;
            content = new byte[slot.getInt()];
            slot.get(content);
        }
    }

    private static int checksum(ByteBuffer slot) {
        CRC32C crc = new CRC32C();
        crc.update(slot.slice(0, CHECKED));
        return (int) crc.getValue();
    }
}
