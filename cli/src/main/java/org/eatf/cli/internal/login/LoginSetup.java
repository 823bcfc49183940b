package org.eatf.cli.internal.login;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.eatf.settings.Catalogue;
import org.eatf.settings.PrivateFiles;
import org.eatf.settings.Settings;
import org.eatf.settings.internal.users.Account;
import org.eatf.settings.internal.users.Owner;
import org.eatf.settings.internal.users.UserTable;
import org.w3c.dom.Element;

/** Adds to Elytron's configuration, as eatf.cli made it, what depends on the settings. */
public final class LoginSetup {
    private static final String ELYTRON = "//subsystem[security-domains]";
    private static final String SASL = "//sasl-authentication-factory/mechanism-configuration";
    private static final String HTTP = "//http-authentication-factory/mechanism-configuration";
    private static final String AUTHORITIES = "ldap.p12";

    private final Settings settings;
    private final Optional<ServerKeys> keys;
    private final List<X509Certificate> ldapAuthorities;

    /** Reads the files that the settings name, and throws a SettingsException if one cannot be used. */
    public LoginSetup(Settings settings) {
        this.settings = settings;
        keys = ServerKeys.read(settings);
        ldapAuthorities = settings.find(Catalogue.LDAP_CA_CERTIFICATE).isPresent()
                ? ServerKeys.certificates(settings, Catalogue.LDAP_CA_CERTIFICATE)
                : List.of();
    }

    /** Writes into WildFly's working folder, which has its configuration already. */
    public void applyTo(Path folder) throws IOException {
        byte[] secret = new byte[32];
        new SecureRandom().nextBytes(secret);
        PrivateFiles.write(folder.resolve(Owner.SECRET_FILE), HexFormat.of().formatHex(secret));

        ServerXml xml = new ServerXml(folder.resolve("configuration/standalone.xml"));
        if (keys.isPresent() || isOnLoopback()) {
            acceptPasswords(xml);
        }
        if (keys.isPresent() || !ldapAuthorities.isEmpty()) {
            xml.add(ELYTRON, "<tls><key-stores/></tls>");
        }
        if (keys.isPresent()) {
            keys.get().writeTo(folder);
            serveTls(xml);
        }
        if (settings.find(Catalogue.LDAP_URL).isPresent()) {
            addDirectory(xml, folder);
        }
        xml.save();
    }

    List<X509Certificate> chain() {
        return keys.map(ServerKeys::chain).orElse(List.of());
    }

    private boolean isOnLoopback() {
        return settings.get(Catalogue.MANAGEMENT_BIND).isLoopbackAddress()
                && !settings.find(Catalogue.JAVA_OPTIONS).orElse("").contains("jboss.bind.address");
    }

    /**
     * Where no network shows it, the password itself may be sent. Every client can do that, and a directory needs it.
     * SCRAM goes, or a wrong password would be tried, and counted, twice.
     */
    private void acceptPasswords(ServerXml xml) {
        xml.remove(SASL + "/mechanism[@mechanism-name='SCRAM-SHA-512']");
        xml.add(SASL, "<mechanism mechanism-name='PLAIN' realm-mapper='other-sasl'/>");
        if (!hasOldHashes()) {
            // An HTTP client that is offered Digest tries nothing else.
            xml.remove(HTTP + "/mechanism[@mechanism-name='DIGEST']");
        }
        xml.add(HTTP, "<mechanism mechanism-name='BASIC'><mechanism-realm realm-name='ManagementRealm'/></mechanism>");
    }

    private boolean hasOldHashes() {
        try {
            return new UserTable(settings).accounts().values().stream().anyMatch(Account::hasOldHash);
        } catch (IOException e) {
            // No reason to refuse emergency calls. The server logs it at the first login.
            return true;
        }
    }

    /** The same ports, with TLS only. */
    private static void serveTls(ServerXml xml) {
        addKeyStore(xml, "management", ServerKeys.STORE);
        xml.add(ELYTRON + "/tls", """
                <key-managers>
                  <key-manager name="management" key-store="management">
                    <credential-reference clear-text="%s"/>
                  </key-manager>
                </key-managers>
                <server-ssl-contexts>
                  <server-ssl-context name="management" key-manager="management" protocols="TLSv1.3 TLSv1.2"
                      cipher-suite-filter="ECDHE+AESGCM"
                      cipher-suite-names="TLS_AES_256_GCM_SHA384:TLS_AES_128_GCM_SHA256:TLS_CHACHA20_POLY1305_SHA256"/>
                </server-ssl-contexts>
                """, ServerKeys.STORE_PASSWORD);
        xml.find("//http-interface").setAttribute("ssl-context", "management");
        Element binding = xml.find("//http-interface/socket-binding");
        binding.setAttribute("https", binding.getAttribute("http"));
        binding.removeAttribute("http");

        xml.add(
                "//server[http-listener]",
                "<https-listener name='default' socket-binding='http' ssl-context='management'/>");
        xml.remove("//http-listener");
        xml.add("//filters[expression-filter]", "<expression-filter name='secure-cookie' expression='secure-cookie'/>");
        xml.add("//host[filter-ref]", "<filter-ref name='secure-cookie'/>");
    }

    private void addDirectory(ServerXml xml, Path folder) throws IOException {
        xml.add(ELYTRON, """
                <dir-contexts>
                  <dir-context name="directory" url="%s" authentication-level="simple"
                      connection-timeout="3000" read-timeout="3000"/>
                </dir-contexts>
                """, String.join(" ", settings.get(Catalogue.LDAP_URL)));
        settings.find(Catalogue.LDAP_BIND_DN).ifPresent(dn -> {
            xml.find("//dir-context").setAttribute("principal", dn);
            xml.add(
                    "//dir-context",
                    "<credential-reference clear-text=\"%s\"/>",
                    settings.get(Catalogue.LDAP_BIND_PASSWORD));
        });
        if (!ldapAuthorities.isEmpty()) {
            trustDirectory(xml, folder);
        }
        xml.add(
                "//security-realms",
                """
                <ldap-realm name="directory" dir-context="directory" direct-verification="true">
                  <identity-mapping rdn-identifier="%s" search-base-dn="%s" use-recursive-search="true">
                    <attribute-mapping><attribute to="dn"/></attribute-mapping>
                  </identity-mapping>
                </ldap-realm>
                """,
                settings.get(Catalogue.LDAP_USER_ATTRIBUTE),
                settings.get(Catalogue.LDAP_USER_BASE));
        settings.find(Catalogue.LDAP_OPERATOR_GROUP).ifPresent(group -> addGroup(xml, Account.OPERATOR, group));
        settings.find(Catalogue.LDAP_READ_ONLY_GROUP).ifPresent(group -> addGroup(xml, Account.READ_ONLY, group));
        // Or each way to capitalise a name would have its own count of failures.
        xml.add(ELYTRON + "/mappers", "<case-principal-transformer name='lower-case' upper-case='false'/>");
        xml.add(
                "//security-domain[@name='ManagementDomain']",
                "<realm name='directory' role-decoder='current-roles' principal-transformer='lower-case'/>");
    }

    /** {1} is the user's DN, and {0} the name, which a posixGroup lists. */
    private static void addGroup(ServerXml xml, String role, String group) {
        xml.add("//ldap-realm//attribute-mapping", """
                <attribute to="%s" filter-base-dn="%s" filter="(|(member={1})(uniqueMember={1})(memberUid={0}))"/>
                """, role, group);
    }

    private void trustDirectory(ServerXml xml, Path folder) throws IOException {
        try {
            ServerKeys.write(Trust.store(ldapAuthorities), folder.resolve(AUTHORITIES));
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
        addKeyStore(xml, "directory", AUTHORITIES);
        xml.add(ELYTRON + "/tls", """
                <trust-managers><trust-manager name="directory" key-store="directory"/></trust-managers>
                <client-ssl-contexts><client-ssl-context name="directory" trust-manager="directory"
                    cipher-suite-names="TLS_AES_256_GCM_SHA384:TLS_AES_128_GCM_SHA256"/></client-ssl-contexts>
                """);
        xml.find("//dir-context").setAttribute("ssl-context", "directory");
    }

    private static void addKeyStore(ServerXml xml, String name, String file) {
        xml.add(ELYTRON + "/tls/key-stores", """
                <key-store name="%s">
                  <credential-reference clear-text="%s"/>
                  <implementation type="PKCS12"/>
                  <file path="%s" relative-to="jboss.server.base.dir" required="true"/>
                </key-store>
                """, name, ServerKeys.STORE_PASSWORD, file);
    }
}
