package org.eatf.ejb.audit;

import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.LocalBean;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.UserTransaction;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.chain.TrailStore;
import org.eatf.persistence.store.JpaTrailStore;

/**
 * Writes session anchoring records, transfers, events and messages through JPA, one transaction to a batch. It manages
 * its transactions itself, since the container would log every failed commit of an outage with a stack trace.
 */
@Singleton
@LocalBean
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
@SuppressWarnings("NullAway.Init")
public class TrailWriter implements TrailStore {

    private interface Work<T> {
        T run(TrailStore store) throws StoreException;
    }

    @PersistenceContext(unitName = "eatf")
    EntityManager entities;

    @Resource
    UserTransaction transaction;

    @Override
    public Position end(String chain) throws StoreException {
        return inTransaction(store -> store.end(chain));
    }

    @Override
    public void append(List<Row> rows) throws StoreException {
        inTransaction(store -> {
            store.append(rows);
            return rows;
        });
    }

    @Override
    public void append(List<Row> rows, Checkpoint end) throws StoreException {
        inTransaction(store -> {
            store.append(rows, end);
            return rows;
        });
    }

    @Override
    public void skip(String chain, long from, Position to) throws StoreException {
        inTransaction(store -> {
            store.skip(chain, from, to);
            return to;
        });
    }

    @Override
    public Optional<Instant> timeOf(String chain, long seq) throws StoreException {
        return inTransaction(store -> store.timeOf(chain, seq));
    }

    @Override
    public Optional<Checkpoint> signedEnd(String chain) throws StoreException {
        return inTransaction(store -> store.signedEnd(chain));
    }

    private <T> T inTransaction(Work<T> work) throws StoreException {
        try {
            transaction.begin();
            try {
                T result = work.run(new JpaTrailStore(entities));
                transaction.commit();
                return result;
            } finally {
                if (transaction.getStatus() != Status.STATUS_NO_TRANSACTION) {
                    transaction.rollback();
                }
            }
        } catch (NotSupportedException
                | SystemException
                | RollbackException
                | HeuristicMixedException
                | HeuristicRollbackException
                | RuntimeException e) {
            throw StoreException.of(e);
        }
    }
}
