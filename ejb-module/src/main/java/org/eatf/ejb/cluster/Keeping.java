package org.eatf.ejb.cluster;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.eatf.ejb.cluster.internal.MemberLink;
import org.eatf.ejb.internal.trail.SharedTrail;
import org.eatf.persistence.internal.DataDisk;
import org.eatf.sbb.Custody;
import org.jspecify.annotations.Nullable;

/** A {@link Custody} as the rest of the node sees it. Any thread may call these methods. */
public interface Keeping extends Custody, AutoCloseable {

    /** One node with its disk, or with {@code cluster} one of several. */
    static Keeping of(Path dataDir, @Nullable ClusterSetup cluster, Ties ties) {
        return of(dataDir, cluster, ties, DataDisk.direct(DataDisk.Limits.NODE.queueBytes()));
    }

    /** The same, but no step waits for the disk. Whoever sends a message must first await that {@code disk}. */
    static Keeping of(Path dataDir, @Nullable ClusterSetup cluster, Ties ties, DataDisk disk) {
        return of(dataDir, cluster, ties, disk, null);
    }

    /** The same, with the audit database, which tells a member that starts which of its stored calls have ended. */
    static Keeping of(
            Path dataDir, @Nullable ClusterSetup cluster, Ties ties, DataDisk disk, @Nullable DataSource trail) {
        LocalCallStore localStore = new LocalCallStore(dataDir.resolve("calls"), Stamping.ofThisMachine(), disk);
        if (cluster == null) {
            return new SingleNode(localStore, ties);
        }
        Path ends = dataDir.resolve("ended-calls");
        return new ClusterNode(
                cluster,
                localStore,
                ends,
                ties,
                trail == null ? calls -> Map.of() : new TrailQuery(trail, cluster.node()));
    }

    /** Lets the members of a cluster have each other's keys and checkpoints. To be called before it is opened. */
    default void share(SharedTrail trail) {}

    /** The way to the other members for what operators ask. To be used once it is open. */
    default MemberLink members() {
        return MemberLink.ALONE;
    }

    /** Why calls are not being stored; null while they are. */
    @Nullable
    String storeProblem();

    /** The configured members that are not in this node's cluster now. */
    List<String> missingMembers();

    /** To be called after the service has stopped. */
    @Override
    void close();
}
