package org.eatf.ear.operations;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import javax.management.Attribute;
import javax.management.JMException;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.TabularData;
import javax.management.remote.JMXConnector;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.Site;

/** A remote JMX session that, like JConsole, knows names and open types but none of the EATF's classes. */
final class Console implements AutoCloseable {
    private final JMXConnector connector;

    Console(Site site, Login login) throws IOException {
        connector = site.jmx(login);
    }

    static ObjectName name(String type) throws JMException {
        return new ObjectName("eatf:type=" + type);
    }

    MBeanServerConnection server() throws IOException {
        return connector.getMBeanServerConnection();
    }

    Object get(String type, String attribute) throws IOException, JMException {
        return server().getAttribute(name(type), attribute);
    }

    /** One row of an attribute that is a table of counts. */
    long count(String type, String attribute, String key) throws IOException, JMException {
        CompositeData row = ((TabularData) get(type, attribute)).get(new Object[] {key});
        return row == null ? 0 : (Long) row.get("value");
    }

    void set(String type, String attribute, String value) throws IOException, JMException {
        server().setAttribute(name(type), new Attribute(attribute, value));
    }

    Object call(String type, String operation, Object... arguments) throws IOException, JMException {
        String[] signature = Arrays.stream(arguments)
                .map(argument -> argument instanceof Integer ? "int" : "java.lang.String")
                .toArray(String[]::new);
        return server().invoke(name(type), operation, arguments, signature);
    }

    List<CompositeData> calls(String operation, Object argument) throws IOException, JMException {
        return List.of((CompositeData[]) call("Calls", operation, argument));
    }

    @Override
    public void close() throws IOException {
        connector.close();
    }
}
