package org.eatf.settings.internal;

import java.io.IOException;
import java.util.Map;

/** A small table on a node's disk, which the members of a cluster keep equal by telling each other all of it. */
public interface SharedTable {
    /** The entries by key, removed ones too. */
    Map<String, Revision> revisions() throws IOException;

    /**
     * Stores those of another node's entries that outrank this node's.
     *
     * @throws IllegalArgumentException if one cannot be taken here; the others have been
     */
    void merge(Map<String, Revision> theirs) throws IOException;
}
