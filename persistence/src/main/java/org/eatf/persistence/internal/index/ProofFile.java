package org.eatf.persistence.internal.index;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.eatf.persistence.store.Sql;
import org.jspecify.annotations.Nullable;

/** New rows for {@code trail.kept_proof}, between a purge's plan and its transaction. No crash leaves the file. */
final class ProofFile implements Closeable {

    private static final int ROWS_IN_A_BATCH = 1000;
    /** The journal is on the same disk. */
    private static final long LEFT_FREE = 256L << 20;

    private static final String INSERT = "INSERT INTO trail.kept_proof"
            + " SELECT f[1]::uuid, f[2], f[3]::bigint, f[4], f[5], nullif(f[6], '')"
            + " FROM unnest(?) line, string_to_array(line, E'\\t') f";

    private final Path folder;
    private @Nullable FileChannel file;
    private long rows;

    ProofFile(Path folder) {
        this.folder = folder;
    }

    void add(String chain, ProofTable.Kept row) throws IOException {
        if (rows++ % ROWS_IN_A_BATCH == 0 && Files.getFileStore(folder).getUsableSpace() < LEFT_FREE) {
            throw new IOException("the proofs of the held calls would leave less than 256 MiB free in " + folder);
        }
        if (file == null) {
            file = FileChannel.open(
                    folder.resolve("proofs-" + UUID.randomUUID()), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
        }
        String line = String.join(
                "\t",
                row.call().toString(),
                chain,
                Long.toString(row.throughSeq()),
                row.previous(),
                row.path(),
                Objects.toString(row.other(), ""));
        ByteBuffer bytes = ByteBuffer.wrap((line + "\n").getBytes(US_ASCII));
        while (bytes.hasRemaining()) {
            file.write(bytes);
        }
    }

    void insert(Connection connection) throws SQLException, IOException {
        if (file == null) {
            return;
        }
        // To close the reader would delete the file, which a second attempt needs.
        BufferedReader in = new BufferedReader(Channels.newReader(file.position(0), US_ASCII));
        List<String> batch = new ArrayList<>();
        for (long row = 1; row <= rows; row++) {
            batch.add(Objects.requireNonNull(in.readLine()));
            if (batch.size() == ROWS_IN_A_BATCH || row == rows) {
                Sql.run(connection, INSERT, connection.createArrayOf("text", batch.toArray()));
                batch.clear();
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
