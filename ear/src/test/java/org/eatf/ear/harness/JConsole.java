package org.eatf.ear.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.management.remote.JMXServiceURL;

/** Logs in as JConsole does: in a JVM that has only the client's jar. */
public final class JConsole {
    private static final String PROGRAM = """
            import javax.management.*;
            import javax.management.remote.*;
            class Client {
                public static void main(String[] given) throws Exception {
                    for (int i = 1; i < given.length; i += 2) {
                        var login = java.util.Map.of(JMXConnector.CREDENTIALS, new String[] {given[i], given[i + 1]});
                        try (var jmx = JMXConnectorFactory.connect(new JMXServiceURL(given[0]), login)) {
                            var node = new ObjectName("eatf:type=Node");
                            System.out.println(jmx.getMBeanServerConnection().getAttribute(node, "Name"));
                        } catch (javax.security.sasl.SaslException e) {
                            System.out.println("refused");
                        }
                    }
                    System.exit(0);
                }
            }
            """;

    private JConsole() {}

    /** For each login the node's name, or "refused". */
    public static List<String> tryEach(JMXServiceURL url, List<String> jvmOptions, Login... logins) throws IOException {
        Path folder = Files.createDirectories(Command.CHECKOUT.resolve("ear/target/jconsole"));
        List<String> line = new ArrayList<>(List.of(Command.JAVA, "-XX:TieredStopAtLevel=1"));
        line.addAll(jvmOptions);
        line.add("-Djava.class.path=" + System.getProperty("org.eatf.wildfly") + "/bin/client/jboss-cli-client.jar");
        line.add(Files.writeString(folder.resolve("Client.java"), PROGRAM).toString());
        line.add(url.toString());
        for (Login login : logins) {
            line.addAll(List.of(login.name(), login.password()));
        }
        return new Command(line, folder, Map.of(), "")
                .result()
                .success()
                .lines()
                .toList();
    }
}
