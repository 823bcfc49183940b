package org.eatf.ejb.cluster;

import java.util.List;
import javax.sql.DataSource;
import org.infinispan.remoting.transport.jgroups.JGroupsChannelConfigurator;
import org.jgroups.JChannel;
import org.jgroups.conf.ProtocolConfiguration;
import org.jgroups.util.SocketFactory;

/** Gives Infinispan a channel that has been built already. */
record ReadyChannel(JChannel channel) implements JGroupsChannelConfigurator {

    @Override
    public JChannel createChannel(String name) {
        return channel;
    }

    @Override
    public String getName() {
        return "eatf";
    }

    @Override
    public String getProtocolStackString() {
        return channel.getProperties();
    }

    @Override
    public List<ProtocolConfiguration> getProtocolStack() {
        return List.of();
    }

    @Override
    public void setSocketFactory(SocketFactory socketFactory) {}

    @Override
    public void setDataSource(DataSource dataSource) {}
}
