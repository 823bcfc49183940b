package org.eatf.settings;

import static org.eatf.settings.Syntax.BOOLEAN;
import static org.eatf.settings.Syntax.TEXT;
import static org.eatf.settings.Syntax.duration;
import static org.eatf.settings.Syntax.integer;
import static org.eatf.settings.Syntax.matching;
import static org.eatf.settings.Syntax.oneOf;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Every setting. docs/settings.md says what each means, and a test holds the two together. */
public final class Catalogue {
    private static final List<Setting<?>> ALL = new ArrayList<>();

    public static final Setting<Integer> FORMAT =
            add(Setting.of("eatf.format", integer(1, 1)).orElse("1"));
    public static final Setting<Path> DATA_DIR =
            add(Setting.of("eatf.data-dir", Syntax.PATH).orElse("./data"));
    /** Read it with {@link Settings#node()}, which falls back on the host name. */
    public static final Setting<String> NODE = add(Setting.of(
            "eatf.node",
            matching("[A-Za-z0-9][\\w.-]{0,62}", "up to 63 letters, digits, dots, dashes or underscores")));

    public static final Setting<List<InetSocketAddress>> SIP_LISTEN =
            add(Setting.of("eatf.sip.listen", Addresses.SOCKET.list()).orElse("127.0.0.1:5060"));
    public static final Setting<List<String>> SIP_ADVERTISE =
            add(Setting.of("eatf.sip.advertise", Addresses.HOST.list()));
    public static final Setting<InetSocketAddress> SIP_DISPATCHER =
            add(Setting.of("eatf.sip.dispatcher", Addresses.SOCKET));
    public static final Setting<String> SIP_NEXT_HOP =
            add(Setting.of("eatf.sip.next-hop", Addresses.SIP_URI).asLive());
    public static final Setting<List<String>> SIP_TRUSTED_PEERS =
            add(Setting.of("eatf.sip.trusted-peers", Addresses.RANGE.list())
                    .orElse("127.0.0.0/8,::1")
                    .asLive());
    public static final Setting<List<String>> SIP_TRANSFER_PEERS =
            add(Setting.of("eatf.sip.transfer-peers", Addresses.RANGE.list()).asLive());
    public static final Setting<Integer> SIP_DSCP =
            add(Setting.of("eatf.sip.dscp", Syntax.DSCP).orElse("0"));

    public static final Setting<Path> TLS_CERTIFICATE = add(Setting.of("eatf.sip.tls.certificate", Syntax.PATH));
    public static final Setting<Path> TLS_KEY = add(Setting.of("eatf.sip.tls.key", Syntax.PATH));
    public static final Setting<Path> TLS_CA_CERTIFICATE = add(Setting.of("eatf.sip.tls.ca-certificate", Syntax.PATH));
    public static final Setting<Integer> TLS_PORT =
            add(Setting.of("eatf.sip.tls.port", integer(1, 65535)).orElse("5061"));
    public static final Setting<String> TLS_CLIENT_AUTH =
            add(Setting.of("eatf.sip.tls.client-auth", oneOf("none", "optional", "required"))
                    .orElse("none"));
    public static final Setting<Boolean> TLS_ONLY =
            add(Setting.of("eatf.sip.tls.only", BOOLEAN).orElse("false"));

    public static final Setting<Integer> MAX_CALLS = add(
            Setting.of("eatf.max-calls", integer(1, 10_000_000)).orElse("75000").asLive());
    public static final Setting<List<String>> E_STN_SR = add(Setting.of("eatf.e-stn-sr", Syntax.GLOBAL_NUMBER.list())
            .orElse("+15555550199")
            .asLive());
    public static final Setting<List<String>> EMERGENCY_NUMBERS =
            add(Setting.of("eatf.emergency-numbers", Syntax.DIALLED_NUMBER.list())
                    .orElse("112,911")
                    .asLive());
    public static final Setting<Duration> SOURCE_RELEASE_DELAY =
            add(Setting.of("eatf.source-release-delay", duration("0s", "1h"))
                    .orElse("8s")
                    .asLive());
    public static final Setting<Duration> BEARER_LOSS_WAIT =
            add(Setting.of("eatf.bearer-loss-wait", duration("0s", "1h"))
                    .orElse("8s")
                    .asLive());
    public static final Setting<List<String>> BEARER_LOSS_REASONS =
            add(Setting.of("eatf.bearer-loss-reasons", Syntax.REASON.list())
                    .orElse("SIP:503,RELEASE_CAUSE:3,FAILURE_CAUSE:1,FAILURE_CAUSE:2")
                    .asLive());
    public static final Setting<Duration> PROBE_INTERVAL = add(Setting.of("eatf.probe-interval", duration("1s", "1d"))
            .orElse("30m")
            .asLive());
    public static final Setting<String> SDP_CONFLICT =
            add(Setting.of("eatf.sdp-conflict", oneOf("prune", "reject", "forward"))
                    .orElse("prune")
                    .asLive());
    public static final Setting<Boolean> REDIAL_PROBE =
            add(Setting.of("eatf.redial-probe", BOOLEAN).orElse("true").asLive());
    public static final Setting<Boolean> MATCH_BY_MSISDN =
            add(Setting.of("eatf.match-by-msisdn", BOOLEAN).orElse("false").asLive());
    public static final Setting<String> TRANSFER_REDIRECT =
            add(Setting.of("eatf.transfer-redirect", Addresses.SIP_URI).asLive());
    public static final Setting<Boolean> TRANSFER_BEFORE_ANSWER = add(
            Setting.of("eatf.transfer-before-answer", BOOLEAN).orElse("true").asLive());

    public static final Setting<String> DB_URL = add(Setting.of(
            "eatf.db.url",
            matching("jdbc:postgresql:[^\\s@]+", "a JDBC URL such as jdbc:postgresql://db.example.net:5432/eatf")));
    public static final Setting<String> DB_USER = add(Setting.of("eatf.db.user", TEXT));
    public static final Setting<String> DB_PASSWORD =
            add(Setting.of("eatf.db.password", TEXT).asSecret());
    public static final Setting<String> DB_OWNER_USER = add(Setting.of("eatf.db.owner-user", TEXT));
    public static final Setting<String> DB_OWNER_PASSWORD =
            add(Setting.of("eatf.db.owner-password", TEXT).asSecret());
    public static final Setting<String> DB_AUDITOR_USER = add(Setting.of("eatf.db.auditor-user", TEXT));
    public static final Setting<String> DB_AUDITOR_PASSWORD =
            add(Setting.of("eatf.db.auditor-password", TEXT).asSecret());
    public static final Setting<Duration> AUDIT_RETENTION =
            add(Setting.of("eatf.audit.retention", duration("1d", "36500d")));
    public static final Setting<Duration> AUDIT_JOURNAL_KEEP =
            add(Setting.of("eatf.audit.journal-keep", duration("0s", "30d")).orElse("1h"));
    public static final Setting<URI> AUDIT_TIMESTAMP_URL = add(Setting.of("eatf.audit.timestamp-url", Syntax.HTTP_URL));

    public static final Setting<InetSocketAddress> CLUSTER_LISTEN =
            add(Setting.of("eatf.cluster.listen", Addresses.OWN_MEMBER));
    public static final Setting<List<InetSocketAddress>> CLUSTER_MEMBERS =
            add(Setting.of("eatf.cluster.members", Addresses.MEMBER.list()));
    public static final Setting<String> CLUSTER_SECRET =
            add(Setting.of("eatf.cluster.secret", matching(".{16,}", "a secret of at least 16 characters"))
                    .asSecret());

    public static final Setting<List<String>> LDAP_URL = add(Setting.of("eatf.ldap.url", LdapSyntax.URL.list()));
    public static final Setting<Path> LDAP_CA_CERTIFICATE = add(Setting.of("eatf.ldap.ca-certificate", Syntax.PATH));
    public static final Setting<String> LDAP_BIND_DN = add(Setting.of("eatf.ldap.bind-dn", LdapSyntax.DN));
    public static final Setting<String> LDAP_BIND_PASSWORD =
            add(Setting.of("eatf.ldap.bind-password", TEXT).asSecret());
    public static final Setting<String> LDAP_USER_BASE = add(Setting.of("eatf.ldap.user-base", LdapSyntax.DN));
    public static final Setting<String> LDAP_USER_ATTRIBUTE =
            add(Setting.of("eatf.ldap.user-attribute", LdapSyntax.ATTRIBUTE).orElse("uid"));
    public static final Setting<String> LDAP_OPERATOR_GROUP =
            add(Setting.of("eatf.ldap.operator-group", LdapSyntax.DN));
    public static final Setting<String> LDAP_READ_ONLY_GROUP =
            add(Setting.of("eatf.ldap.read-only-group", LdapSyntax.DN));

    public static final Setting<InetSocketAddress> HEP_COLLECTOR =
            add(Setting.of("eatf.hep.collector", Addresses.receiver(9060)));
    public static final Setting<Integer> HEP_CAPTURE_ID =
            add(Setting.of("eatf.hep.capture-id", integer(0, Integer.MAX_VALUE)).orElse("2001"));
    public static final Setting<String> HEP_PASSWORD =
            add(Setting.of("eatf.hep.password", matching(".{1,255}", "up to 255 characters"))
                    .asSecret());

    public static final Setting<List<InetSocketAddress>> SNMP_RECEIVERS =
            add(Setting.of("eatf.snmp.receivers", Addresses.receiver(162).list()));
    public static final Setting<String> SNMP_COMMUNITY =
            add(Setting.of("eatf.snmp.community", matching(".{1,255}", "up to 255 characters"))
                    .asSecret());
    public static final Setting<String> SNMP_USER =
            add(Setting.of("eatf.snmp.user", matching("[!-~]{1,32}", "a name of up to 32 ASCII characters")));
    public static final Setting<String> SNMP_AUTH_PROTOCOL =
            add(Setting.of("eatf.snmp.auth-protocol", oneOf("sha", "sha-224", "sha-256", "sha-384", "sha-512"))
                    .orElse("sha-256"));
    public static final Setting<String> SNMP_AUTH_PASSWORD =
            add(Setting.of("eatf.snmp.auth-password", Syntax.PASS_PHRASE).asSecret());
    public static final Setting<String> SNMP_PRIV_PROTOCOL =
            add(Setting.of("eatf.snmp.priv-protocol", oneOf("aes", "aes-192", "aes-256"))
                    .orElse("aes"));
    public static final Setting<String> SNMP_PRIV_PASSWORD =
            add(Setting.of("eatf.snmp.priv-password", Syntax.PASS_PHRASE).asSecret());
    /** Read it with {@code SnmpEngineId.of}, which falls back on one that is made from the node's name. */
    public static final Setting<String> SNMP_ENGINE_ID = add(Setting.of("eatf.snmp.engine-id", Syntax.ENGINE_ID));

    public static final Setting<Integer> SNMP_ENTERPRISE = add(
            Setting.of("eatf.snmp.enterprise", integer(1, Integer.MAX_VALUE)).orElse("32473"));
    public static final Setting<Duration> SNMP_HEARTBEAT =
            add(Setting.of("eatf.snmp.heartbeat", duration("1s", "1d")).orElse("1m"));

    public static final Setting<String> LOG_FORMAT =
            add(Setting.of("eatf.log.format", oneOf("text", "json")).orElse("text"));
    public static final Setting<InetSocketAddress> LOG_SYSLOG =
            add(Setting.of("eatf.log.syslog", Addresses.receiver(514)));
    public static final Setting<String> LOG_SYSLOG_FACILITY =
            add(Setting.of("eatf.log.syslog-facility", Syntax.FACILITY).orElse("daemon"));

    public static final Setting<Integer> PORT_OFFSET =
            add(Setting.of("eatf.port-offset", integer(0, 55000)).orElse("0"));
    public static final Setting<InetAddress> MANAGEMENT_BIND =
            add(Setting.of("eatf.management.bind", Addresses.IP).orElse("127.0.0.1"));
    public static final Setting<Path> MANAGEMENT_TLS_CERTIFICATE =
            add(Setting.of("eatf.management.tls.certificate", Syntax.PATH));
    public static final Setting<Path> MANAGEMENT_TLS_KEY = add(Setting.of("eatf.management.tls.key", Syntax.PATH));
    public static final Setting<String> JAVA_OPTIONS =
            add(Setting.of("eatf.java-options", matching("-\\S+(\\s+-\\S+)*", "JVM options such as -Xmx2g")));
    public static final Setting<Duration> WARM_UP =
            add(Setting.of("eatf.warm-up", duration("0s", "1m")).orElse("3s"));

    private Catalogue() {}

    public static List<Setting<?>> all() {
        return List.copyOf(ALL);
    }

    public static Optional<Setting<?>> find(String key) {
        return ALL.stream().filter(setting -> setting.key().equals(key)).findFirst();
    }

    private static <T> Setting<T> add(Setting<T> setting) {
        ALL.add(setting);
        return setting;
    }
}
