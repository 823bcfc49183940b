package org.eatf.persistence.internal.decoding;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.UUID;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.entry.Message;

/** Reads back the messages from which something may be decoded. */
final class StoredMessages {
    /** More conditions may follow. */
    static final String QUERY = "SELECT * FROM trail.message WHERE " + Decoder.WANTED;

    private StoredMessages() {}

    static Row row(ResultSet row) throws SQLException {
        Message message = new Message(
                row.getObject("at", OffsetDateTime.class).toInstant(),
                row.getObject("call_id", UUID.class),
                row.getString("leg"),
                row.getString("direction"),
                row.getString("transport"),
                row.getString("local"),
                row.getString("peer"),
                row.getString("first_line"),
                row.getBytes("raw"));
        return new Row(
                row.getString("chain"),
                row.getLong("seq"),
                row.getObject("month", LocalDate.class),
                row.getString("node"),
                message,
                Hash.of(row.getBytes("hash")));
    }
}
