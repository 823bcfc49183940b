package org.eatf.persistence.internal.timestamp;

import java.io.IOException;
import java.util.List;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.internal.index.Index;
import org.eatf.persistence.internal.index.IndexFiles;
import org.eatf.persistence.internal.index.IndexLog;
import org.eatf.persistence.internal.index.StampedIndex;
import org.eatf.persistence.internal.keys.NodeKeys;

/** Has the indexes of a data directory's chains time-stamped. The files tell what is left to do. */
public final class Stamper {

    /** A day's worth. Older indexes are fixed by these stamps too, though their calls' bundles cannot show it. */
    static final int LONGEST_CATCH_UP = 1440;

    static final int MOST_AT_ONCE = 20;

    private final AuditFolder folder;
    private final Authority authority;

    public Stamper(AuditFolder folder, Authority authority) {
        this.folder = folder;
        this.authority = authority;
    }

    /** Stamps the oldest few of each chain, and returns whether more wait. */
    public boolean stampSome() throws IOException {
        boolean more = false;
        NodeKeys keys = new NodeKeys(folder);
        for (String chain : IndexFiles.read(List.of(folder.checkpoints())).chains()) {
            IndexLog stamps = IndexLog.ofStamps(folder.checkpoints(), chain);
            long done = stamps.last().map(StampedIndex::throughSeq).orElse(0L);
            List<StampedIndex> waiting =
                    IndexLog.ofIndexes(folder.checkpoints(), chain).latest(done, LONGEST_CATCH_UP);
            // Another node's chain is that node's to stamp, or else a SurvivorStamper's.
            if (!waiting.isEmpty()
                    && keys.hasSigned(waiting.get(waiting.size() - 1).index().line())) {
                for (StampedIndex next : waiting.subList(0, Math.min(waiting.size(), MOST_AT_ONCE))) {
                    Index index = next.index();
                    stamps.append(new StampedIndex(index, authority.stamp(index.imprint())));
                }
                more |= waiting.size() > MOST_AT_ONCE;
            }
        }
        return more;
    }
}
