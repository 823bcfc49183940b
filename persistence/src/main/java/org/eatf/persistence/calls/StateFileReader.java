package org.eatf.persistence.calls;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eatf.persistence.internal.FrameFormat;
import org.eatf.persistence.internal.FrameReader;
import org.jspecify.annotations.Nullable;

/** Reads one of the {@link StateFiles}. It corrects a flipped bit, and passes over worse damage. */
final class StateFileReader implements Closeable {

    /** Where a call's latest frame is. */
    record Place(Path file, long position) {}

    /** Damage, with the call that it touched if that is known. */
    record Finding(@Nullable UUID callId, String what) {}

    /** A search tries every byte as the start of a frame, and so must not checksum megabytes for each. */
    private static final int LARGEST_SOUGHT = 1 << 20;

    private final Path path;
    private final FrameReader file;
    private final long length;
    private final List<Finding> findings = new ArrayList<>();

    StateFileReader(Path path) throws IOException {
        this.path = path;
        file = new FrameReader(path, 0, Frames.KEY);
        length = file.length();
    }

    /** Applies the file's changes to the live calls, and returns the damage that it met. */
    List<Finding> replay(Map<UUID, Place> live) throws IOException {
        FrameReader.Header header = file.header(StateFiles.MAGIC);
        if (header == FrameReader.Header.LATER_FORMAT) {
            throw new IOException(path + " was written by a later release");
        } else if (header == FrameReader.Header.FLIPPED_BIT || header == FrameReader.Header.DAMAGED) {
            findings.add(new Finding(null, "its header is damaged, which loses nothing"));
        }
        long position = StateFiles.MAGIC.length;
        while (position + Frames.OVERHEAD <= length) {
            ByteBuffer frame = file.intact(position, length);
            if (frame == null) {
                frame = correct(position);
            }
            if (frame == null) {
                position = passOver(position, live);
                continue;
            }
            if (Frames.endsCall(frame)) {
                live.remove(Frames.callId(frame));
            } else {
                live.put(Frames.callId(frame), new Place(path, position));
            }
            position += frame.limit();
        }
        return findings;
    }

    /** A frame that {@link #replay} has found, valid until the next call. */
    ByteBuffer frameAt(long position) throws IOException {
        ByteBuffer frame = file.intact(position, length);
        if (frame == null) {
            frame = file.corrected(position, length);
        }
        if (frame == null) {
            throw new IOException(path + " changed while it was read");
        }
        return frame;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private @Nullable ByteBuffer correct(long position) throws IOException {
        ByteBuffer frame = file.corrected(position, length);
        if (frame != null) {
            findings.add(new Finding(Frames.callId(frame), "a flipped bit was corrected, and nothing is lost"));
        }
        return frame;
    }

    /** Returns where to go on after a frame that cannot be read. */
    private long passOver(long start, Map<UUID, Place> live) throws IOException {
        int size = file.sizeAt(start, length);
        long claimedEnd = size < 0 || size > FrameFormat.LARGEST_PAYLOAD ? -1 : start + Frames.OVERHEAD + size;
        boolean lengthHolds = claimedEnd == length || (claimedEnd > 0 && file.intact(claimedEnd, length) != null);
        long next = lengthHolds ? claimedEnd : search(start + 1);
        boolean torn = claimedEnd > length && !file.isIntactAs(start, next, length);
        if (next == length && (torn || isZero(start))) {
            // A crash or a full disk cut the last write short, so no message has told anyone of that change.
            return length;
        }
        // These files have no salt, so what looks like a frame within a torn one may be a caller's forgery.
        long end = torn ? length : next;
        findings.add(
                new Finding(null, (end - start) + " bytes are unreadable, so calls may be missing or out of date"));
        forgetCallsNamedIn(start, end, live);
        return end;
    }

    private long search(long from) throws IOException {
        for (long position = from; position + Frames.OVERHEAD <= length; position++) {
            if (file.sizeAt(position, length) <= LARGEST_SOUGHT && file.intact(position, length) != null) {
                return position;
            }
        }
        return length;
    }

    /** A power cut can leave a file longer than what was written to it. */
    private boolean isZero(long from) throws IOException {
        for (long position = from; position < length; position++) {
            if (file.bytes(position, 1, length).get(0) != 0) {
                return false;
            }
        }
        return true;
    }

    /** Such a call has changed or ended. Left alone, its media goes on; an older state could make the EATF break it. */
    private void forgetCallsNamedIn(long start, long end, Map<UUID, Place> live) throws IOException {
        for (long position = start; position + Frames.KEY <= end; position++) {
            UUID callId = Frames.idAt(file.bytes(position, Frames.KEY, length), 0);
            if (live.remove(callId) != null) {
                findings.add(
                        new Finding(callId, "a state of call " + callId + " is lost, and those before it are void"));
            }
        }
    }
}
