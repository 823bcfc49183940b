package org.eatf.lab.media;

import java.util.List;
import org.eatf.callcontrol.sdp.Format;

/** The payload formats that the simulated parties offer. */
public final class Formats {

    /** The AMR modes of a circuit-switched network, which does not have them all. */
    public static final String MSC_MODES = "mode-set=0,2,4,7";

    public static final Format PCMA = new Format(8, "PCMA/8000", "");
    public static final Format DTMF = new Format(97, "telephone-event/8000", "");

    public static final List<Format> UE = List.of(new Format(98, "AMR/8000", ""), PCMA, DTMF);

    /** Its numbers agree with the UE's. */
    public static final List<Format> MSC = List.of(new Format(98, "AMR/8000", MSC_MODES), DTMF);

    private Formats() {}
}
