package org.eatf.cli.report;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a report goes. A file is opened on first use, so a report that cannot begin leaves an older one alone. */
final class Destination implements Closeable {
    private final @Nullable Path file;
    private @Nullable OutputStream bytes;
    private @Nullable Writer text;

    /** With no file, standard output. */
    Destination(@Nullable Path file) {
        this.file = file;
    }

    OutputStream bytes() throws IOException {
        if (bytes == null) {
            // System.out would hide a full disk.
            bytes = new BufferedOutputStream(file == null ? new FileOutputStream(FileDescriptor.out) : create(file));
        }
        return bytes;
    }

    Writer text() throws IOException {
        if (text == null) {
            text = new BufferedWriter(new OutputStreamWriter(bytes(), StandardCharsets.UTF_8));
        }
        return text;
    }

    /** A report holds personal data, so a new file is its owner's alone. */
    private static OutputStream create(Path file) throws IOException {
        return Channels.newOutputStream(Files.newByteChannel(
                file,
                Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))));
    }

    @Override
    public void close() throws IOException {
        if (text != null) {
            text.flush();
        }
        if (bytes != null) {
            bytes.flush();
            if (file != null) {
                bytes.close();
            }
        }
    }
}
