package org.eatf.persistence.bundle;

import java.util.Locale;
import org.eatf.persistence.chain.Link;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.EntryType;
import org.eatf.persistence.internal.index.Index;
import org.eatf.persistence.internal.index.StampedIndex;
import org.eatf.persistence.internal.index.TrailListener;
import org.eatf.persistence.verify.Breach;
import org.jspecify.annotations.Nullable;

/** Checks the lines of one section or stretch. A line that is malformed gets an {@link IllegalArgumentException}. */
abstract class Part {

    /**
     * What the parts of one bundle share.
     *
     * @param keys null if signatures are not to be checked
     */
    record Context(
            Selection selection,
            boolean firstVersion,
            @Nullable TrustedKeys keys,
            TrailListener listener) {}

    final Context context;
    final String chain;
    final long after;
    final @Nullable StampedIndex stamped;

    Part(Context context, JsonLine opening) throws Breach {
        this.context = context;
        chain = opening.required("chain");
        after = opening.number("after");
        stamped = opening.text("index") == null ? null : readIndex(opening);
    }

    abstract void take(JsonLine line, long lineNumber) throws Breach;

    /** At the first line that is not its own. */
    abstract void close() throws Breach;

    final boolean isTimeStamped() {
        return stamped != null && stamped.token() != null;
    }

    static long skipped(JsonLine line) {
        return line.text(BundleFormat.SKIPPED) == null ? 0 : line.number(BundleFormat.SKIPPED);
    }

    /** Holds a record against its hash, and gives its link. */
    final Link record(JsonLine line, Position previous, long lineNumber) throws Breach {
        Entry entry = EntryType.valueOf(line.required("type").toUpperCase(Locale.ROOT))
                .read(line);
        Link link = Link.of(line.number("seq"), line.required("node"), entry);
        if (!link.after(chain, previous).hash().toString().equals(line.required("hash"))) {
            throw Breach.of(
                    chain,
                    link.seq(),
                    "(line " + lineNumber + ") does not match its hash: it was changed, or a line before it removed");
        }
        context.listener().record(chain, link.seq(), line.required("node"), entry);
        return link;
    }

    private StampedIndex readIndex(JsonLine opening) throws Breach {
        Index index = Index.parse(opening.required("index"))
                .orElseThrow(() -> new IllegalArgumentException("it holds no index"));
        if (!index.chain().equals(chain)
                || index.after().seq() != after
                || index.through().seq() != opening.number("through")) {
            throw new IllegalArgumentException("its index is that of other records");
        }
        if (context.keys() != null && !index.isSignedBy(context.keys())) {
            throw new Breach(index.describe() + " is not signed by a given public key");
        }
        return new StampedIndex(index, opening.text("token"));
    }
}
