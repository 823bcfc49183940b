package org.eatf.settings;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The rules that span several settings. */
final class CrossChecks {
    private CrossChecks() {}

    static void check(Settings settings) {
        checkSip(settings);
        checkTls(settings);
        checkLogins(settings);
        checkDatabase(settings);
        checkCluster(settings);
        checkSnmp(settings);
    }

    private static void checkCluster(Settings settings) {
        List<Setting<?>> together =
                List.of(Catalogue.CLUSTER_LISTEN, Catalogue.CLUSTER_MEMBERS, Catalogue.CLUSTER_SECRET);
        together.forEach(given -> together.forEach(needed -> requireWith(settings, needed, given)));
    }

    private static void checkSnmp(Settings settings) {
        boolean v2c = settings.isGiven(Catalogue.SNMP_COMMUNITY);
        boolean v3 = settings.isGiven(Catalogue.SNMP_USER);
        if (v2c ? v3 : !v3 && settings.isGiven(Catalogue.SNMP_RECEIVERS)) {
            throw new SettingsException("eatf.snmp.user and eatf.snmp.community are both " + (v2c ? "set" : "missing")
                    + ": expected the first for SNMPv3, or the second for SNMPv2c");
        }
        requireWith(settings, Catalogue.SNMP_AUTH_PASSWORD, Catalogue.SNMP_USER);
        // Otherwise an operator would think that what goes in the clear is protected.
        requireWith(settings, Catalogue.SNMP_USER, Catalogue.SNMP_AUTH_PASSWORD);
        requireWith(settings, Catalogue.SNMP_USER, Catalogue.SNMP_PRIV_PASSWORD);
        requireWith(settings, Catalogue.SNMP_PRIV_PASSWORD, Catalogue.SNMP_PRIV_PROTOCOL);
    }

    private static void checkSip(Settings settings) {
        List<InetAddress> listen = settings.get(Catalogue.SIP_LISTEN).stream()
                .map(InetSocketAddress::getAddress)
                .toList();
        String listening = "eatf.sip.listen is \"" + settings.display(Catalogue.SIP_LISTEN) + "\"";
        if (Set.copyOf(settings.get(Catalogue.SIP_LISTEN)).size() < listen.size()) {
            throw new SettingsException(listening + ": expected each address once");
        }
        if (!listen.stream().allMatch(InetAddress::isLoopbackAddress)) {
            require(settings, Catalogue.E_STN_SR, listening + ", beyond loopback");
            require(settings, Catalogue.SIP_TRUSTED_PEERS, listening + ", beyond loopback");
        }
        if (listen.stream().anyMatch(InetAddress::isAnyLocalAddress)) {
            require(settings, Catalogue.SIP_ADVERTISE, listening + ", which peers cannot send to");
        }
        InetSocketAddress dispatcher = settings.find(Catalogue.SIP_DISPATCHER).orElse(null);
        if (dispatcher != null
                && (dispatcher.getAddress().isAnyLocalAddress()
                        || settings.get(Catalogue.SIP_LISTEN).contains(dispatcher))) {
            throw new SettingsException(stated(settings, Catalogue.SIP_DISPATCHER)
                    + ", which is this node: expected the dispatcher's address");
        }
        int advertised = settings.find(Catalogue.SIP_ADVERTISE).map(List::size).orElse(1);
        if (advertised != 1 && advertised != listen.size()) {
            throw new SettingsException(
                    "eatf.sip.advertise is \"%s\", but %s: expected one address, or one for each listen address"
                            .formatted(settings.display(Catalogue.SIP_ADVERTISE), listening));
        }
    }

    private static void checkTls(Settings settings) {
        requireWith(settings, Catalogue.TLS_KEY, Catalogue.TLS_CERTIFICATE);
        requireWith(settings, Catalogue.TLS_CERTIFICATE, Catalogue.TLS_KEY);
        requireWith(settings, Catalogue.TLS_CERTIFICATE, Catalogue.TLS_CA_CERTIFICATE);
        if (!settings.get(Catalogue.TLS_CLIENT_AUTH).equals("none")) {
            // The JVM's authorities would let in the owner of any public certificate.
            require(settings, Catalogue.TLS_CA_CERTIFICATE, stated(settings, Catalogue.TLS_CLIENT_AUTH));
        }
        String nextHop = settings.find(Catalogue.SIP_NEXT_HOP).orElse("").toLowerCase(Locale.ROOT);
        if (nextHop.startsWith("sips:") || nextHop.contains(";transport=tls")) {
            require(settings, Catalogue.TLS_CERTIFICATE, stated(settings, Catalogue.SIP_NEXT_HOP));
        } else if (nextHop.contains(";transport=") && settings.get(Catalogue.TLS_ONLY)) {
            throw new SettingsException(stated(settings, Catalogue.SIP_NEXT_HOP)
                    + ", but eatf.sip.tls.only is true: expected transport=tls");
        }
        if (settings.get(Catalogue.TLS_ONLY)) {
            require(settings, Catalogue.TLS_CERTIFICATE, stated(settings, Catalogue.TLS_ONLY));
        }
        int port = settings.get(Catalogue.TLS_PORT);
        if (settings.isGiven(Catalogue.TLS_CERTIFICATE)
                && settings.get(Catalogue.SIP_LISTEN).stream().anyMatch(address -> address.getPort() == port)) {
            throw new SettingsException(
                    stated(settings, Catalogue.TLS_PORT) + ", as in eatf.sip.listen: expected a port of its own");
        }
    }

    private static void checkLogins(Settings settings) {
        requireWith(settings, Catalogue.MANAGEMENT_TLS_KEY, Catalogue.MANAGEMENT_TLS_CERTIFICATE);
        requireWith(settings, Catalogue.MANAGEMENT_TLS_CERTIFICATE, Catalogue.MANAGEMENT_TLS_KEY);
        Catalogue.all().stream()
                .filter(setting -> setting.key().startsWith("eatf.ldap."))
                .forEach(given -> requireWith(settings, Catalogue.LDAP_URL, given));
        requireWith(settings, Catalogue.LDAP_USER_BASE, Catalogue.LDAP_URL);
        requireWith(settings, Catalogue.LDAP_BIND_PASSWORD, Catalogue.LDAP_BIND_DN);
        requireWith(settings, Catalogue.LDAP_BIND_DN, Catalogue.LDAP_BIND_PASSWORD);
        if (!settings.isGiven(Catalogue.LDAP_URL)) {
            return;
        }
        if (!settings.isGiven(Catalogue.LDAP_READ_ONLY_GROUP)) {
            requireWith(settings, Catalogue.LDAP_OPERATOR_GROUP, Catalogue.LDAP_URL);
        }
        if (settings.get(Catalogue.LDAP_URL).stream()
                        .map(url -> url.startsWith("ldaps:"))
                        .distinct()
                        .count()
                > 1) {
            throw new SettingsException(stated(settings, Catalogue.LDAP_URL) + ": expected all with ldaps, or none");
        }
        if (settings.get(Catalogue.LDAP_URL).get(0).startsWith("ldap:")
                && settings.isGiven(Catalogue.LDAP_CA_CERTIFICATE)) {
            throw new SettingsException(
                    stated(settings, Catalogue.LDAP_URL) + ", but eatf.ldap.ca-certificate is set: expected ldaps");
        }
        if (!settings.get(Catalogue.MANAGEMENT_BIND).isLoopbackAddress()) {
            require(
                    settings,
                    Catalogue.MANAGEMENT_TLS_CERTIFICATE,
                    "the passwords of eatf.ldap.url would reach eatf.management.bind in the clear");
        }
    }

    private static String stated(Settings settings, Setting<?> setting) {
        return setting.key() + " is \"" + settings.display(setting) + "\"";
    }

    private static void checkDatabase(Settings settings) {
        requireWith(settings, Catalogue.DB_OWNER_USER, Catalogue.DB_OWNER_PASSWORD);
        requireWith(settings, Catalogue.DB_AUDITOR_USER, Catalogue.DB_AUDITOR_PASSWORD);
        // Otherwise a forgotten URL would quietly send the trail to the embedded database.
        for (Setting<String> login :
                List.of(Catalogue.DB_USER, Catalogue.DB_PASSWORD, Catalogue.DB_OWNER_USER, Catalogue.DB_AUDITOR_USER)) {
            requireWith(settings, Catalogue.DB_URL, login);
        }
    }

    private static void requireWith(Settings settings, Setting<?> needed, Setting<?> given) {
        if (settings.isGiven(given)) {
            require(settings, needed, given.key() + " is");
        }
    }

    private static void require(Settings settings, Setting<?> needed, String reason) {
        if (!settings.isGiven(needed)) {
            throw new SettingsException("%s is not set, but %s: expected %s"
                    .formatted(needed.key(), reason, needed.syntax().expectation()));
        }
    }
}
