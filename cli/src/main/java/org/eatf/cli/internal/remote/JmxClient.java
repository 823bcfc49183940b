package org.eatf.cli.internal.remote;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import javax.net.ssl.SSLContext;
import javax.security.sasl.SaslException;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.internal.login.Trust;
import org.eatf.cli.server.Installation;
import org.jspecify.annotations.Nullable;

/**
 * WildFly's JMX client. Its jar brings loggers and URL handlers of its own, so it stays off the class path.
 *
 * @param certificates those that the server may show; none for a connection in the clear
 */
record JmxClient(ServerAddress address, List<? extends Certificate> certificates, Duration limit) {
    private static final String ELYTRON = "org.wildfly.security.";
    private static final Duration CLOSING = Duration.ofSeconds(1);

    /** Time for the client's own start on a busy host, and for hashing the password. */
    private static final Duration STARTING = Duration.ofSeconds(20);

    private static @Nullable ClassLoader jar;

    /** The secret is never sent, since any local user can listen on the port while the server starts. */
    JMXConnector asOwner(String name, String secret) throws IOException {
        return connect(
                name,
                secret,
                "PLAIN,SCRAM-SHA-512",
                "the server on " + address + " is not that of this data directory: set EATF_DATA_DIR, or give --user");
    }

    /** The password itself is sent only over TLS or loopback, whatever the server asks for. */
    JMXConnector asUser(String name, String password) throws IOException {
        boolean hidden =
                !certificates.isEmpty() || InetAddress.getByName(address.host()).isLoopbackAddress();
        return connect(
                name,
                password,
                hidden ? "ANONYMOUS" : "ANONYMOUS,PLAIN",
                "the server on %s refused the login of %s: the name or the password is wrong, or the user is locked out"
                        .formatted(address, name));
    }

    // The URL is never one for JNDI.
    @SuppressWarnings("BanJNDI")
    private JMXConnector connect(String name, String password, String forbidden, String refusal) throws IOException {
        ClassLoader loader = jar();
        JMXServiceURL url =
                new JMXServiceURL("service:jmx:remote+" + (certificates.isEmpty() ? "http://" : "https://") + address);
        Map<String, ?> environment = Map.of(
                JMXConnector.CREDENTIALS,
                new String[] {name, password},
                JMXConnectorFactory.PROTOCOL_PROVIDER_CLASS_LOADER,
                loader,
                "org.jboss.remoting-jmx.excluded-sasl-mechanisms",
                forbidden,
                "org.jboss.remoting-jmx.timeout",
                (int) limit.toSeconds());
        Callable<JMXConnector> login = () -> JMXConnectorFactory.connect(url, environment);
        try {
            return closingInTime(within(
                    limit.plus(STARTING),
                    () -> certificates.isEmpty() ? login.call() : withTls(loader, Trust.exactly(certificates), login)));
        } catch (TimeoutException e) {
            throw Probe.noAnswer(address, limit);
        } catch (ExecutionException e) {
            throw explain(e, refusal);
        }
    }

    private CommandFailure explain(Throwable failure, String refusal) {
        Throwable cause = failure;
        while (cause.getCause() != null && !(cause instanceof SaslException)) {
            cause = cause.getCause();
        }
        String message = String.valueOf(cause.getMessage());
        if (cause instanceof SaslException) {
            return new CommandFailure(refusal, failure);
        }
        if (message.contains("WAITING") || message.contains("Timeout")) {
            return Probe.noAnswer(address, limit);
        }
        if (message.contains("Unknown service name")) {
            return new CommandFailure("the server on " + address + " is starting or stopping", failure);
        }
        if (cause.getClass().getName().startsWith("org.xnio.http.")) {
            return Probe.notManagement(address);
        }
        return new CommandFailure("cannot connect to " + address + ": " + message, failure);
    }

    /** {@code AuthenticationContext.empty().withSsl(MatchRule.ALL, () -> tls).runCallable(login)} */
    private static JMXConnector withTls(ClassLoader loader, SSLContext tls, Callable<JMXConnector> login)
            throws ReflectiveOperationException {
        Class<?> context = loader.loadClass(ELYTRON + "auth.client.AuthenticationContext");
        Class<?> rule = loader.loadClass(ELYTRON + "auth.client.MatchRule");
        Class<?> factory = loader.loadClass(ELYTRON + "SecurityFactory");
        Object fixed = loader.loadClass(ELYTRON + "FixedSecurityFactory")
                .getConstructor(Object.class)
                .newInstance(tls);
        Object trusting = context.getMethod("withSsl", rule, factory)
                .invoke(
                        context.getMethod("empty").invoke(null),
                        rule.getField("ALL").get(null),
                        fixed);
        return (JMXConnector) context.getMethod("runCallable", Callable.class).invoke(trusting, login);
    }

    /** The client's own close waits for the server's consent, which a frozen one never gives. */
    private static JMXConnector closingInTime(JMXConnector connector) {
        return (JMXConnector) Proxy.newProxyInstance(
                JmxClient.class.getClassLoader(), new Class<?>[] {JMXConnector.class}, (proxy, method, arguments) -> {
                    try {
                        return method.getName().equals("close")
                                ? within(CLOSING, () -> method.invoke(connector))
                                : method.invoke(connector, arguments);
                    } catch (TimeoutException | ExecutionException abandoned) {
                        return null;
                    } catch (InvocationTargetException e) {
                        throw e.getCause() == null ? e : e.getCause();
                    }
                });
    }

    private static <T> T within(Duration time, Callable<T> work)
            throws IOException, ExecutionException, TimeoutException {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "jmx-client");
        thread.setDaemon(true);
        thread.setContextClassLoader(jar());
        thread.start();
        try {
            return task.get(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandFailure("interrupted", e);
        }
    }

    private static synchronized ClassLoader jar() throws IOException {
        if (jar == null) {
            Path file = Installation.locate().wildfly().resolve("bin/client/jboss-cli-client.jar");
            if (!Files.isReadable(file)) {
                throw new CommandFailure(file + " is missing: build again with mvn package");
            }
            // To the JDK's logging, which the command has switched off.
            System.setProperty("org.jboss.logging.provider", "jdk");
            jar = new URLClassLoader(new URL[] {file.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
        }
        return jar;
    }
}
