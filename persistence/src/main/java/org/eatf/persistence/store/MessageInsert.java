package org.eatf.persistence.store;

import static java.time.temporal.ChronoField.MICRO_OF_SECOND;

import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.entry.Message;
import org.jspecify.annotations.Nullable;

/** Stores messages a column at a time. They are three quarters of the trail, and cost several times as much as entities. */
final class MessageInsert {
    private static final String SQL = """
            INSERT INTO trail.message
                (chain, node, month, seq, at, call_id, leg, direction, transport, local, peer, first_line, raw, hash)
            SELECT ?1, ?2, DATE '1970-01-01' + epoch_day, seq, to_timestamp(seconds) + micros * INTERVAL '1 microsecond',
                   CAST(call_id AS uuid), leg, direction, transport, local, peer, first_line, raw, hash
            FROM unnest(?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15)
                AS given (epoch_day, seq, seconds, micros, call_id, leg, direction, transport, local, peer, first_line, raw, hash)
            """;

    private final List<Row> rows;

    private MessageInsert(List<Row> rows) {
        this.rows = rows;
    }

    /** @param rows at least one, all of one chain */
    static void run(EntityManager entities, List<Row> rows) {
        new MessageInsert(rows).into(entities);
    }

    private void into(EntityManager entities) {
        entities.createNativeQuery(SQL)
                .setParameter(1, rows.get(0).chain())
                .setParameter(2, rows.get(0).node())
                .setParameter(
                        3,
                        column(
                                Integer[]::new,
                                row -> Math.toIntExact(row.month().toEpochDay())))
                .setParameter(4, column(Long[]::new, Row::seq))
                .setParameter(5, column(Long[]::new, row -> row.entry().at().getEpochSecond()))
                .setParameter(6, column(Integer[]::new, row -> row.entry().at().get(MICRO_OF_SECOND)))
                .setParameter(7, texts(message -> Objects.toString(message.callId(), null)))
                .setParameter(8, texts(Message::leg))
                .setParameter(9, texts(Message::direction))
                .setParameter(10, texts(Message::transport))
                .setParameter(11, texts(Message::local))
                .setParameter(12, texts(Message::peer))
                .setParameter(13, texts(Message::firstLine))
                .setParameter(14, column(byte[][]::new, row -> ((Message) row.entry()).raw()))
                .setParameter(15, column(byte[][]::new, row -> row.hash().bytes()))
                .executeUpdate();
    }

    private Object texts(Function<Message, @Nullable Object> value) {
        return column(String[]::new, row -> value.apply((Message) row.entry()));
    }

    private Object column(IntFunction<@Nullable Object[]> array, Function<Row, @Nullable Object> value) {
        @Nullable Object[] column = array.apply(rows.size());
        for (int i = 0; i < column.length; i++) {
            column[i] = value.apply(rows.get(i));
        }
        return column;
    }
}
