package org.eatf.ejb.audit;

import java.time.Clock;
import java.util.function.Consumer;
import org.eatf.persistence.internal.DataDisk;
import org.eatf.persistence.shipping.Note;

/** The real recorder, for tests in other packages. */
public final class Recorders {

    private Recorders() {}

    public static Recorder writingTo(Consumer<Note> journal) {
        return new Recorder(
                journal,
                DataDisk.direct(DataDisk.Limits.NODE.queueBytes()),
                Clock.systemUTC(),
                Clock.systemUTC(),
                () -> null);
    }
}
