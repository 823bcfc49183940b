package org.eatf.callcontrol;

import java.util.List;
import java.util.UUID;

/** The listings of all calls that have state. */
public interface Directory {

    boolean knows(UUID callId);

    /** The listings that have this key, in any order. */
    List<Listing> find(String key);
}
