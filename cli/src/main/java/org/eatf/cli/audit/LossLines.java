package org.eatf.cli.audit;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.temporal.ChronoUnit;
import org.eatf.cli.terminal.TerminalText;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.persistence.verify.Verdict;

/** What the commands say of records that the database lacks, where that is no tampering. */
final class LossLines {

    private LossLines() {}

    static void print(Verdict verdict, PrintWriter out) {
        for (Verdict.Gap gap : verdict.gaps()) {
            Verdict.Acknowledged by = gap.acknowledged();
            if (by != null) {
                out.println(TerminalText.safe("LOST: " + gap.describe() + ", acknowledged by " + by.by() + " at "
                        + by.at().truncatedTo(ChronoUnit.SECONDS) + ": " + by.reason()));
            }
            if (by != null && gap.unsigned() > 0) {
                out.println("Only that acknowledgement vouches for the " + gap.unsigned() + " records before them.");
            }
        }
        if (verdict.gaps().stream().anyMatch(gap -> gap.acknowledged() == null)) {
            out.println("If the database was restored or failed over: let every node run, which stores again what it"
                    + " has, and then see eatf audit acknowledge --help.");
        }
        verdict.lags().forEach(lag -> out.println("LAGGING: " + TerminalText.safe(lag)));
        if (!verdict.lags().isEmpty()) {
            out.println("The replica cannot show that the trail is whole. Try again, or verify on the primary.");
        }
    }

    /** For a list of the holds, which stores nothing. */
    static void warnOfMissingHolds(Trail trail, PrintWriter err) {
        try {
            if (Chain.isAdministrationBehind(trail.folder(), new JdbcTrailStore(trail.owner()))) {
                err.println("eatf: the database lacks holds or purges of this node; the server stores them again");
                err.flush();
            }
        } catch (StoreException | IOException onlyTheOwnerOnThePrimaryCanTell) {
            // The list is all that a replica or a verifier has to give.
        }
    }

    /** To follow "the trail is whole". */
    static String exception(Verdict verdict) {
        return verdict.gaps().isEmpty() ? "" : " but for what is acknowledged as lost";
    }
}
