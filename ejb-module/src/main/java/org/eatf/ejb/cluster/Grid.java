package org.eatf.ejb.cluster;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.eatf.settings.Addresses;
import org.infinispan.AdvancedCache;
import org.infinispan.configuration.cache.CacheMode;
import org.infinispan.configuration.cache.ConfigurationBuilder;
import org.infinispan.configuration.global.GlobalConfigurationBuilder;
import org.infinispan.configuration.global.ShutdownHookBehavior;
import org.infinispan.context.Flag;
import org.infinispan.distribution.LocalizedCacheTopology;
import org.infinispan.manager.DefaultCacheManager;
import org.infinispan.notifications.Listener;
import org.infinispan.notifications.cachelistener.annotation.CacheEntryCreated;
import org.infinispan.notifications.cachelistener.annotation.CacheEntryModified;
import org.infinispan.notifications.cachelistener.annotation.CacheEntryRemoved;
import org.infinispan.notifications.cachelistener.event.CacheEntryCreatedEvent;
import org.infinispan.notifications.cachelistener.event.CacheEntryModifiedEvent;
import org.infinispan.notifications.cachelistener.event.CacheEntryRemovedEvent;
import org.infinispan.partitionhandling.PartitionHandling;
import org.infinispan.remoting.transport.jgroups.JGroupsTransport;
import org.jgroups.BytesMessage;
import org.jgroups.JChannel;
import org.jgroups.MergeView;
import org.jgroups.Message;
import org.jgroups.Receiver;
import org.jgroups.View;
import org.jgroups.fork.ForkChannel;
import org.jspecify.annotations.Nullable;

/** This node's place in the cluster: Infinispan's replicated cache of calls, and direct messages over the same JGroups channel. */
final class Grid implements AutoCloseable {

    private static final String NAME = "eatf";

    /** Is called on the grid's threads, and must not block. */
    interface Observer {

        /** Another node has written a call, or with null has removed it. */
        void changed(UUID callId, byte @Nullable [] replica);

        void received(String from, byte[] message);

        void membersChanged(Set<String> members, boolean merged);
    }

    /** Public, since Infinispan calls it by reflection. */
    @Listener(observation = Listener.Observation.POST)
    public record Changes(Observer observer) {

        @CacheEntryCreated
        public void created(CacheEntryCreatedEvent<String, byte[]> event) {
            tell(event.isOriginLocal(), event.getKey(), event.getValue());
        }

        @CacheEntryModified
        public void modified(CacheEntryModifiedEvent<String, byte[]> event) {
            tell(event.isOriginLocal(), event.getKey(), event.getNewValue());
        }

        @CacheEntryRemoved
        public void removed(CacheEntryRemovedEvent<String, byte[]> event) {
            tell(event.isOriginLocal(), event.getKey(), null);
        }

        private void tell(boolean own, String key, byte @Nullable [] replica) {
            if (!own) {
                observer.changed(UUID.fromString(key), replica);
            }
        }
    }

    private final JChannel channel;
    private final DefaultCacheManager manager;
    private final ForkChannel direct;
    private final AdvancedCache<String, byte[]> calls;
    private final Membership membership;

    private Grid(ClusterSetup setup, JChannel channel, DefaultCacheManager manager, Observer observer)
            throws Exception {
        this.channel = channel;
        this.manager = manager;
        ConfigurationBuilder cache = new ConfigurationBuilder();
        // Both sides of a partition go on writing. Ownership settles their differences, so the cache need not.
        cache.clustering()
                .cacheMode(CacheMode.REPL_SYNC)
                .partitionHandling()
                .whenSplit(PartitionHandling.ALLOW_READ_WRITES);
        manager.defineConfiguration("calls", cache.build());
        this.calls =
                manager.<String, byte[]>getCache("calls").getAdvancedCache().withFlags(Flag.IGNORE_RETURN_VALUES);
        calls.addListener(new Changes(observer));

        this.membership = new Membership(channel, setup);
        this.direct = new ForkChannel(channel, NAME, NAME);
        direct.setReceiver(new Receiver() {
            @Override
            public void receive(Message message) {
                int start = message.getOffset();
                observer.received(
                        Membership.idOf(message.getSrc()),
                        Arrays.copyOfRange(message.getArray(), start, start + message.getLength()));
            }

            @Override
            public void viewAccepted(View view) {
                membership.see(view);
                observer.membersChanged(membership.members().keySet(), view instanceof MergeView);
            }
        });
        direct.connect(NAME);
        membership.see(channel.getView());
    }

    /** Returns once this node has the calls of the members that it could reach. */
    static Grid join(ClusterSetup setup, Observer observer) throws IOException {
        JChannel channel = null;
        DefaultCacheManager manager = null;
        try {
            channel = Channels.create(setup);
            GlobalConfigurationBuilder global = new GlobalConfigurationBuilder();
            global.classLoader(DefaultCacheManager.class.getClassLoader()).cacheManagerName(NAME);
            // A transport given as an object is replaced by a default one, which would look for members by multicast.
            global.transport()
                    .defaultTransport()
                    .clusterName(NAME)
                    .nodeName(setup.node())
                    .addProperty(JGroupsTransport.CHANNEL_CONFIGURATOR, new ReadyChannel(channel));
            global.shutdown().hookBehavior(ShutdownHookBehavior.DONT_REGISTER);
            global.metrics().gauges(false).histograms(false);
            manager = new DefaultCacheManager(global.build());
            return new Grid(setup, channel, manager, observer);
        } catch (Exception e) {
            Optional.ofNullable(manager).ifPresent(DefaultCacheManager::stop);
            Optional.ofNullable(channel).ifPresent(JChannel::close);
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new IOException(
                    "Cannot join the cluster at " + Addresses.format(setup.listen()) + ": " + cause.getMessage(), e);
        }
    }

    Membership membership() {
        return membership;
    }

    JChannel channel() {
        return channel;
    }

    void forEachCall(BiConsumer<UUID, byte[]> reader) {
        calls.withFlags(Flag.CACHE_MODE_LOCAL)
                .forEach((BiConsumer<String, byte[]>) (key, replica) -> reader.accept(UUID.fromString(key), replica));
    }

    /** Writes a call, or with null removes it. It may block; the result is complete when every member has the change. */
    CompletableFuture<?> write(UUID callId, byte @Nullable [] replica) {
        return replica == null ? calls.removeAsync(callId.toString()) : calls.putAsync(callId.toString(), replica);
    }

    /** Messages to one member arrive in order, unless it leaves. One that has left may still be answered. It does not block. */
    void send(String member, ClusterMessage message) {
        try {
            direct.send(new BytesMessage(membership.addressOf(member), message.toBytes()));
        } catch (Exception e) {
            throw new IllegalStateException("Cannot send to another node", e);
        }
    }

    /** Whether a write now reaches every member. */
    boolean isSettled() {
        LocalizedCacheTopology topology = calls.getDistributionManager().getCacheTopology();
        return topology.getPendingCH() == null
                && topology.getActualMembers().size() == membership.members().size();
    }

    @Override
    public void close() {
        direct.close();
        manager.stop();
        channel.close();
    }
}
