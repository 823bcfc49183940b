package org.eatf.persistence.retention;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Checkpoint.Claim;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.chain.TrailStore;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.Loss;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Verdict.Gap;

/** Makes the records by which an operator accepts losses. */
final class Acknowledgement {

    private final TrailStore store;
    private final AuditFolder folder;
    private final SigningKey key;
    private final Instant now;

    Acknowledgement(TrailStore store, AuditFolder folder, Instant now) throws IOException {
        this.store = store;
        this.folder = folder;
        this.key = SigningKey.load(folder);
        this.now = now;
    }

    /** With a row for {@code report.gaps}, unless that has one for the loss already. */
    List<Event> of(Gap gap, boolean hasGapEvent, String actor, String reason)
            throws StoreException, IOException, Breach {
        if (!gap.stated()) {
            requireLostForGood(gap);
        }
        Loss loss = Loss.sign(key, true, gap.chain(), gap.after(), gap.through(), now);
        List<Event> events = new ArrayList<>();
        if (!hasGapEvent) {
            events.add(loss.gap(store.timeOf(gap.chain(), gap.after().seq()).orElse(null), now));
        }
        String lines = loss.line() + "\n"
                + border(gap).map(before -> before.line() + "\n").orElse("");
        events.add(new Event(now, null, Event.LOSS_ACKNOWLEDGED, reason, actor, null, lines.getBytes(US_ASCII)));
        return events;
    }

    private void requireLostForGood(Gap gap) throws StoreException, IOException, Breach {
        String records = gap.describe();
        if (!store.end(gap.chain()).equals(gap.after())) {
            throw new Breach(records + " were deleted, or are being stored again: a database that has gone back would"
                    + " have the chain's end at record " + gap.after().seq());
        }
        if (Chain.nameOfNode(folder).filter(gap.chain()::equals).isPresent()) {
            throw new Breach(
                    records + " may still be in this node's journal: let the node run, and it stores them again");
        }
    }

    /** What a bundle of the last records before the loss will end in. */
    private Optional<Checkpoint> border(Gap gap) throws StoreException {
        return gap.unsigned() > 0
                ? Optional.of(Checkpoint.sign(key, Claim.FOUND, gap.chain(), gap.after(), now))
                : store.signedEnd(gap.chain()).filter(end -> end.position().equals(gap.after()));
    }
}
