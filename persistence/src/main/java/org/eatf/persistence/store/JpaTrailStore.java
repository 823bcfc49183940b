package org.eatf.persistence.store;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.chain.TrailStore;
import org.eatf.persistence.entry.EntryType;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.entry.Transfer;
import org.eatf.persistence.internal.decoding.DecodedRows;

/** Stores rows through JPA. Each call needs a transaction of its own, which the caller begins and ends. */
public final class JpaTrailStore implements TrailStore {

    private static final int ROWS_AT_ONCE = 256;

    private final EntityManager entities;

    public JpaTrailStore(EntityManager entities) {
        this.entities = entities;
    }

    @Override
    public Position end(String chain) throws StoreException {
        begin();
        try {
            List<?> found = entities.createNativeQuery("SELECT seq, hash FROM trail.end_of(?1)")
                    .setParameter(1, chain)
                    .getResultList();
            if (found.isEmpty()) {
                return Position.START;
            }
            Object[] end = (Object[]) found.get(0);
            return new Position((Long) end[0], Hash.of((byte[]) end[1]));
        } catch (RuntimeException e) {
            throw StoreException.of(e);
        }
    }

    @Override
    public void append(List<Row> rows) throws StoreException {
        Row last = rows.get(rows.size() - 1);
        skip(last.chain(), rows.get(0).seq() - 1, last.position());
        try {
            rows.stream()
                    .map(Row::month)
                    .distinct()
                    .forEach(month -> entities.createNativeQuery("SELECT 1 FROM trail.add_month(?1)")
                            .setParameter(1, month)
                            .getSingleResult());
            for (EntryType type : EntryType.values()) {
                insert(rows, type);
            }
            entities.createNativeQuery(DecodedRows.INSERT)
                    .setParameter(1, last.chain())
                    .setParameter(2, rows.get(0).seq() - 1)
                    .setParameter(3, last.seq())
                    .setParameter(4, DecodedRows.literals(rows))
                    .getSingleResult();
        } catch (RuntimeException e) {
            throw StoreException.of(e);
        }
    }

    @Override
    public void append(List<Row> rows, Checkpoint end) throws StoreException {
        append(rows);
        try {
            entities.createNativeQuery("SELECT 1 FROM trail.sign_end(?1, ?2)")
                    .setParameter(1, end.chain())
                    .setParameter(2, end.line())
                    .getSingleResult();
        } catch (RuntimeException e) {
            throw StoreException.of(e);
        }
    }

    @Override
    public void skip(String chain, long from, Position to) throws StoreException {
        first(
                "SELECT trail.advance(?1, ?2, ?3, ?4)",
                Long.class,
                chain,
                from,
                to.seq(),
                to.hash().bytes());
    }

    @Override
    public Optional<Instant> timeOf(String chain, long seq) throws StoreException {
        return first(
                "SELECT at FROM " + Schema.ALL_RECORDS + " WHERE chain = ?1 AND seq = ?2", Instant.class, chain, seq);
    }

    @Override
    public Optional<Checkpoint> signedEnd(String chain) throws StoreException {
        String query = "SELECT checkpoint FROM trail.chain_end WHERE chain = ?1 AND checkpoint IS NOT NULL";
        return first(query, String.class, chain).flatMap(Checkpoint::parse);
    }

    private <T> Optional<T> first(String sql, Class<T> type, Object... parameters) throws StoreException {
        begin();
        try {
            Query query = entities.createNativeQuery(sql, type);
            for (int i = 0; i < parameters.length; i++) {
                query.setParameter(i + 1, parameters[i]);
            }
            List<?> found = query.getResultList();
            return found.stream().findFirst().map(type::cast);
        } catch (RuntimeException e) {
            throw StoreException.of(e);
        }
    }

    private void begin() throws StoreException {
        try {
            entities.createNativeQuery(WriterTransaction.SETTINGS + "; " + WriterTransaction.STATEMENT_BOUND)
                    .executeUpdate();
            WriterTransaction.requirePrimary(
                    entities.createNativeQuery(WriterTransaction.READ_ONLY).getSingleResult());
        } catch (SQLException | RuntimeException e) {
            throw StoreException.of(e);
        }
    }

    /** A table at a time, since a JDBC batch ends where the table changes. */
    private void insert(List<Row> batch, EntryType type) {
        List<Row> rows =
                batch.stream().filter(row -> row.entry().type() == type).toList();
        for (int from = 0; from < rows.size(); from += ROWS_AT_ONCE) {
            List<Row> some = rows.subList(from, Math.min(rows.size(), from + ROWS_AT_ONCE));
            switch (type) {
                case SESSION -> persist(some, row -> new SessionRow(row, (Session) row.entry()));
                case TRANSFER -> persist(some, row -> new TransferRow(row, (Transfer) row.entry()));
                case EVENT -> persist(some, row -> new EventRow(row, (Event) row.entry()));
                case MESSAGE -> MessageInsert.run(entities, some);
            }
        }
    }

    /** Entities that are let go at once cost the collector nothing, and the commit does not search them for changes. */
    private void persist(List<Row> rows, Function<Row, TrailRow> entityOf) {
        rows.forEach(row -> entities.persist(entityOf.apply(row)));
        entities.flush();
        entities.clear();
    }
}
