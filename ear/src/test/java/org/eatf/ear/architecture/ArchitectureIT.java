package org.eatf.ear.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eatf.ear.harness.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each module may use. */
class ArchitectureIT {
    private static final String EVERYWHERE =
            "java javax.naming javax.sql javax.xml org.w3c.dom org.xml.sax org.jspecify";
    private static final String SIP_TYPE = "javax.sip net.java.slee.resource.sip";
    private static final String SIP_TEXT =
            "org.eatf.callcontrol.message org.eatf.callcontrol.sdp org.eatf.callcontrol.identity";

    /** Each module's own package, and the packages that it may use. */
    private static final Map<String, List<String>> MODULES = new TreeMap<>(Map.of(
            "call-control", packages("org.eatf.callcontrol"),
            "settings", packages("org.eatf.settings", "org.eclipse.microprofile.config javax.crypto"),
            "slee-runtime", packages("org.eatf.slee", "javax.slee net.bytebuddy"),
            "sip-adaptor",
                    packages(
                            "org.eatf.sip",
                            SIP_TYPE,
                            "org.eatf.callcontrol.message",
                            "org.eatf.slee.resource javax.slee javax.net.ssl io.netty org.xbill.DNS",
                            "gov.nist.javax.sip.address gov.nist.javax.sip.header gov.nist.javax.sip.message",
                            "gov.nist.javax.sip.parser"),
            "sbb-module", packages("org.eatf.sbb", SIP_TYPE, "javax.slee org.eatf.callcontrol org.eatf.slee"),
            "persistence",
                    packages(
                            "org.eatf.persistence",
                            SIP_TEXT,
                            "jakarta.persistence org.hibernate org.flywaydb org.postgresql com.fasterxml.jackson",
                            "org.bouncycastle"),
            "lab", packages("org.eatf.lab", SIP_TEXT, "org.eatf.settings"),
            "ejb-module",
                    packages(
                            "org.eatf.ejb",
                            "org.eatf.callcontrol org.eatf.settings org.eatf.slee org.eatf.sip org.eatf.sbb",
                            "org.eatf.lab org.eatf.persistence jakarta javax org.eclipse.microprofile io.micrometer",
                            "org.snmp4j org.jboss.logmanager",
                            "org.eatf.cli org.infinispan org.jgroups org.wildfly.security org.eatf.login"),
            "console",
                    packages("org.eatf.console", "jakarta.servlet javax.management org.jolokia org.wildfly.security"),
            "cli",
                    packages(
                            "org.eatf.cli",
                            "javax.management javax.net javax.security.sasl org.bouncycastle",
                            SIP_TEXT,
                            "org.eatf.settings org.eatf.persistence org.eatf.lab picocli org.postgresql",
                            "com.fasterxml.jackson org.apache.commons org.tukaani.xz com.sun.security.auth")));

    static {
        // Map.of takes no more than ten.
        MODULES.put("login-listener", packages("org.eatf.login", "org.wildfly.security org.eatf.settings.internal"));
        MODULES.put("reports", packages("org.eatf.cli", SIP_TEXT, "org.eatf.persistence freemarker"));
    }

    private static final Map<String, JavaClasses> IMPORTED = new ConcurrentHashMap<>();

    static Stream<String> modules() {
        return MODULES.keySet().stream();
    }

    @ParameterizedTest
    @MethodSource("modules")
    void aModuleKeepsToItsPackageAndUsesOnlyWhatItMay(String module) {
        List<String> allowed = MODULES.get(module);
        classes()
                .should()
                .resideInAPackage(allowed.get(0))
                .andShould()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed.toArray(String[]::new))
                .check(classesOf(module));
    }

    @Test
    void everyModuleWithCodeHasARule() throws IOException {
        try (Stream<Path> folders = Files.list(Command.CHECKOUT)) {
            assertThat(folders.filter(folder -> Files.isDirectory(folder.resolve("src/main/java")))
                            .map(folder -> folder.getFileName().toString())
                            // Its code runs in the build only, after these tests.
                            .filter(module -> !module.equals("distribution")))
                    .containsExactlyInAnyOrderElementsOf(MODULES.keySet());
        }
    }

    @Test
    void callControlHasNoInputOutputOrThreads() {
        String impure =
                "java\\.(io\\.(?!Serializable$)|nio\\.(file|channels)\\.|net\\.|sql\\.|util\\.(concurrent|logging)\\.).*"
                        + "|javax\\..*|java\\.lang\\.(Thread|Process|Runtime$|System\\$Logger).*|java\\.util\\.Timer.*";

        noClasses().should().dependOnClassesThat().haveNameMatching(impure).check(classesOf("call-control"));
    }

    @Test
    void callControlHasNoClockOrChanceOfItsOwn() {
        String ambient = "java\\.lang\\.System\\.(?!arraycopy).*|java\\.time\\.\\w+\\.(now|system).*"
                + "|java\\.lang\\.Math\\.random.*|java\\.util\\.UUID\\.randomUUID.*|.*Random\\.<init>\\(\\)";
        DescribedPredicate<JavaAccess<?>> readsTheWorld = DescribedPredicate.describe(
                "it reads the time, chance or the environment",
                access -> access.getTarget().getFullName().matches(ambient));

        noClasses().should().accessTargetWhere(readsTheWorld).check(classesOf("call-control"));
    }

    /** Or the SIP adaptor, which may use that package, would reach the rest of call control through it. */
    @Test
    void theMessagePackageKnowsNothingOfCalls() {
        classes()
                .that()
                .resideInAPackage("org.eatf.callcontrol.message..")
                .should()
                .onlyDependOnClassesThat()
                .haveNameMatching(
                        "\\[*L?(java|org\\.jspecify|org\\.eatf\\.callcontrol\\.message)\\..*|.*\\.Escapes|[^.]*")
                .check(classesOf("call-control"));
    }

    @Test
    void ownershipHasNoInputOutputThreadsOrClock() {
        String machine = "org\\.eatf\\.ejb\\.cluster\\.(Ownership|Tenure|Rank|Action|EndedCalls|Members|Doubt)(\\$.*)?";

        noClasses()
                .that()
                .haveNameMatching(machine)
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(io|nio|net|sql|util\\.concurrent)\\..*|java\\.lang\\.(Thread|System).*"
                        + "|.*(Clock|InstantSource|Platform|CallHost)|org\\.(jgroups|infinispan)\\..*")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(classesOf("ejb-module"));
    }

    @Test
    void theSbbsKnowOnlyTheStandardSlee() {
        noClasses()
                .that()
                .areAssignableTo("javax.slee.Sbb")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.eatf.slee..")
                .check(classesOf("sbb-module"));
    }

    private static JavaClasses classesOf(String module) {
        return IMPORTED.computeIfAbsent(
                module, name -> new ClassFileImporter().importPath(Command.CHECKOUT.resolve(name + "/target/classes")));
    }

    private static List<String> packages(String... lists) {
        return Stream.of((String.join(" ", lists) + " " + EVERYWHERE).split(" "))
                .map(name -> name + "..")
                .toList();
    }
}
