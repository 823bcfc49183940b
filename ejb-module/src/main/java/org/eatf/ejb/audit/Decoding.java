package org.eatf.ejb.audit;

import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.internal.decoding.DecodingBacklog;

/** Works off the messages that were stored undecoded. It rests for as long as it works, so that calls keep the CPU. */
final class Decoding implements Runnable {
    private static final System.Logger LOG = System.getLogger(Decoding.class.getName());

    private final DataSource database;
    private boolean failing;

    Decoding(DataSource database) {
        this.database = database;
    }

    @Override
    public void run() {
        try {
            for (long began = System.nanoTime(); DecodingBacklog.advance(database); began = System.nanoTime()) {
                TimeUnit.NANOSECONDS.sleep(System.nanoTime() - began);
            }
            failing = false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (SQLException | RuntimeException e) {
            LOG.log(
                    failing ? System.Logger.Level.DEBUG : System.Logger.Level.WARNING,
                    "Cannot decode stored messages, and will try again: "
                            + StoreException.of(e).getMessage());
            failing = true;
        }
    }
}
