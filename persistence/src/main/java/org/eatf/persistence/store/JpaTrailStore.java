package org.eatf.persistence.store;

import jakarta.persistence.EntityManager;
import java.util.Comparator;
import java.util.List;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.chain.TrailStore;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.entry.Transfer;

/** Stores rows through JPA, in the caller's transaction. */
public final class JpaTrailStore implements TrailStore {

    private final EntityManager entities;

    public JpaTrailStore(EntityManager entities) {
        this.entities = entities;
    }

    @Override
    public Position end(String chain) throws StoreException {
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
        try {
            entities.createNativeQuery("SELECT trail.advance(?1, ?2, ?3, ?4)")
                    .setParameter(1, last.chain())
                    .setParameter(2, rows.get(0).seq() - 1)
                    .setParameter(3, last.seq())
                    .setParameter(4, last.hash().bytes())
                    .getSingleResult();
            rows.stream()
                    .map(Row::month)
                    .distinct()
                    .forEach(month -> entities.createNativeQuery("SELECT 1 FROM trail.add_month(?1)")
                            .setParameter(1, month)
                            .getSingleResult());
            // A JDBC batch ends where the table changes.
            rows.stream()
                    .sorted(Comparator.comparing(row -> row.entry().type()))
                    .forEach(row -> entities.persist(entityOf(row)));
            entities.flush();
            // Spares the commit a search for changes in every entity.
            entities.clear();
        } catch (RuntimeException e) {
            throw StoreException.of(e);
        }
    }

    private static TrailRow entityOf(Row row) {
        return switch (row.entry().type()) {
            case SESSION -> new SessionRow(row, (Session) row.entry());
            case TRANSFER -> new TransferRow(row, (Transfer) row.entry());
            case EVENT -> new EventRow(row, (Event) row.entry());
            case MESSAGE -> new MessageRow(row, (Message) row.entry());
        };
    }
}
