package org.eatf.ear.logins;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.naming.Context;
import javax.naming.NamingException;
import javax.naming.directory.Attributes;
import javax.naming.directory.BasicAttributes;
import javax.naming.directory.DirContext;
import javax.naming.directory.InitialDirContext;
import org.eatf.cli.server.Ports;
import org.eatf.cli.tools.Programs;
import org.eatf.ear.harness.Command;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.SelfSigned;
import org.eatf.ear.harness.Site;

/** OpenLDAP on loopback. The server reaches it by LDAPS, and may search only as its own account. */
final class Slapd implements AutoCloseable {
    static final String OPERATORS = "cn=operators,o=test";
    static final String VIEWERS = "cn=viewers,o=test";

    private static final String ADMIN = "cn=admin,o=test";
    private static final String SEARCHER = "cn=eatf,o=test";
    private static final String AWKWARD_PASSWORD = "a$$b ${user.name} <&\"'>";

    private final SelfSigned certificate;
    private final String secureUrl = "ldaps://127.0.0.1:" + Ports.freeSipPort();
    private final Command slapd;
    private final DirContext admin;

    Slapd(Path folder, SelfSigned certificate) throws IOException, NamingException {
        this.certificate = certificate;
        Path program = Programs.need("slapd").toRealPath();
        Files.createDirectories(folder.resolve("entries"));
        Files.writeString(folder.resolve("slapd.conf"), """
                include %1$s/core.schema
                include %1$s/cosine.schema
                include %1$s/nis.schema
                TLSCertificateFile %2$s
                TLSCertificateKeyFile %3$s
                database ldif
                directory entries
                suffix o=test
                rootdn %4$s
                rootpw admin
                access to * by dn.exact=%5$s read by * auth
                """.formatted(
                        program.resolve("../../../etc/ldap/schema").normalize(),
                        certificate.certificate(),
                        certificate.key(),
                        ADMIN,
                        SEARCHER));
        String url = "ldap://127.0.0.1:" + Ports.freeSipPort();
        slapd = new Command(
                List.of(program.toString(), "-d", "none", "-f", "slapd.conf", "-h", url + " " + secureUrl),
                folder,
                Map.of("LD_LIBRARY_PATH", librariesBeside(program)),
                "");
        Hashtable<String, String> login = new Hashtable<>(Map.of(
                Context.INITIAL_CONTEXT_FACTORY,
                "com.sun.jndi.ldap.LdapCtxFactory",
                Context.PROVIDER_URL,
                url,
                Context.SECURITY_PRINCIPAL,
                ADMIN,
                Context.SECURITY_CREDENTIALS,
                "admin"));
        admin = await().atMost(Duration.ofMinutes(1))
                .failFast("slapd has ended", () -> !slapd.process().isAlive())
                .ignoreExceptions()
                .until(() -> new InitialDirContext(login), context -> true);
        add("o=test", "objectClass", "organization");
        add("ou=people,o=test", "objectClass", "organizationalUnit");
        add(SEARCHER, "objectClass", "person", "sn", "eatf", "userPassword", AWKWARD_PASSWORD);
        add(OPERATORS, "objectClass", "groupOfNames", "member", ADMIN);
        add(VIEWERS, "objectClass", "posixGroup", "gidNumber", "1");
    }

    void serve(Site site) throws IOException {
        site.set("eatf.ldap.url", secureUrl);
        site.set("eatf.ldap.ca-certificate", certificate.certificate().toString());
        site.set("eatf.ldap.bind-dn", SEARCHER);
        site.set("eatf.ldap.bind-password", AWKWARD_PASSWORD);
        site.set("eatf.ldap.user-base", "ou=people,o=test");
        site.set("eatf.ldap.operator-group", OPERATORS);
        site.set("eatf.ldap.read-only-group", VIEWERS);
    }

    Login addUser(String name, String... groups) throws NamingException {
        Login user = new Login(name, "directory password of " + name);
        add(dn(user), "objectClass", "account", "objectClass", "simpleSecurityObject", "userPassword", user.password());
        for (String group : groups) {
            admin.modifyAttributes(
                    group,
                    DirContext.ADD_ATTRIBUTE,
                    group.equals(VIEWERS) ? attributes("memberUid", name) : attributes("member", dn(user)));
        }
        return user;
    }

    void remove(Login user) throws NamingException {
        admin.destroySubcontext(dn(user));
    }

    /** Its ports stay open. */
    void freeze() {
        new Command(List.of("sh", "-c", "kill -STOP " + slapd.process().pid()), Command.CHECKOUT, Map.of(), "")
                .result()
                .success();
    }

    @Override
    public void close() {
        slapd.process().destroyForcibly().onExit().join();
    }

    /** A package that is only unpacked has a library that the system does not know of. */
    private static String librariesBeside(Path program) throws IOException {
        try (Stream<Path> folders = Files.list(program.getParent().resolveSibling("lib"))) {
            return folders.map(Path::toString)
                    .filter(name -> name.contains("-linux-"))
                    .collect(Collectors.joining(":"));
        }
    }

    private void add(String dn, String... pairs) throws NamingException {
        admin.createSubcontext(dn, attributes(pairs)).close();
    }

    private static String dn(Login user) {
        return "uid=" + user.name() + ",ou=people,o=test";
    }

    private static Attributes attributes(String... pairs) {
        Attributes attributes = new BasicAttributes();
        for (int i = 0; i < pairs.length; i += 2) {
            if (attributes.get(pairs[i]) == null) {
                attributes.put(pairs[i], pairs[i + 1]);
            } else {
                attributes.get(pairs[i]).add(pairs[i + 1]);
            }
        }
        return attributes;
    }
}
