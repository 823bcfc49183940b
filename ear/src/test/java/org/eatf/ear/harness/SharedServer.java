package org.eatf.ear.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eatf.cli.server.Installation;
import org.eatf.cli.server.Ports;
import org.eatf.cli.server.ServerDirectory;
import org.eatf.settings.Catalogue;
import org.eatf.settings.PrivateFiles;
import org.eatf.settings.Settings;
import org.jboss.arquillian.config.descriptor.api.ContainerDef;
import org.jboss.arquillian.container.spi.ContainerRegistry;
import org.jboss.arquillian.container.spi.event.SetupContainers;
import org.jboss.arquillian.container.spi.event.container.AfterStart;
import org.jboss.arquillian.container.spi.event.container.AfterStop;
import org.jboss.arquillian.core.api.annotation.Observes;

/** Has Arquillian start WildFly with the configuration, the EAR and the embedded database of {@code eatf run}. */
public final class SharedServer {
    private static Site site;
    private static SipTls tls;

    /** For a class marked {@link OnSharedServer}. */
    public static synchronized Site site() {
        try {
            if (site == null) {
                site = new Site("shared");
                tls = SipTls.switchOn(site);
            }
            return site;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static synchronized SipTls tls() {
        site();
        return tls;
    }

    public void configure(@Observes(precedence = 1) SetupContainers event, ContainerRegistry registry)
            throws IOException {
        Installation installation = Installation.locate();
        Settings settings = site().settings();
        new ServerDirectory(settings).prepare(installation);
        ContainerDef wildfly = registry.getContainers().get(0).getContainerConfiguration();
        wildfly.overrideProperty("jbossHome", installation.wildfly().toString());
        wildfly.overrideProperty("javaVmArguments", jvmOptions(installation, settings));
        wildfly.overrideProperty("managementAddress", "127.0.0.1");
        wildfly.overrideProperty(
                "managementPort", "" + Ports.management(settings).getPort());
        wildfly.overrideProperty("username", Login.OPERATOR.name());
        wildfly.overrideProperty("password", Login.OPERATOR.password());
        wildfly.overrideProperty("startupTimeoutInSeconds", "300");
        wildfly.overrideProperty("enableAssertions", "false");
    }

    /** WildFly counts as started even if the EAR failed to deploy. */
    public void requireReady(@Observes AfterStart event) throws IOException, InterruptedException {
        if (site().get("/health/ready").statusCode() != 200) {
            throw new IllegalStateException("the EATF did not start:\n" + site().log());
        }
        ServerDirectory directory = new ServerDirectory(site().settings());
        ProcessHandle server = ProcessHandle.current()
                .children()
                .filter(directory::isServer)
                .findFirst()
                .orElseThrow();
        PrivateFiles.write(directory.pidFile(), server.pid() + "\n");
    }

    public void stopDatabase(@Observes AfterStop event) throws IOException {
        site().close();
    }

    /** Arquillian cannot set the server's environment, so the settings go as system properties. */
    private static String jvmOptions(Installation installation, Settings settings) {
        List<String> options = new ArrayList<>(new ServerDirectory(settings).jvmOptions());
        options.add("@" + installation.file("jvm.options"));
        options.add(settings.get(Catalogue.JAVA_OPTIONS));
        options.add("-Deatf.data-dir=" + settings.dataDir());
        site().keys().forEach((key, value) -> options.add("-D" + key + "=" + value));
        Map<String, String> database = site().database().environment();
        Catalogue.all().stream()
                .filter(setting -> database.containsKey(setting.environmentName()))
                .forEach(setting -> options.add("-D" + setting.key() + "=" + database.get(setting.environmentName())));
        return options.stream().map(option -> '"' + option + '"').collect(Collectors.joining(" "));
    }
}
