package org.eatf.console;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import javax.management.JMException;
import javax.management.MBeanOperationInfo;
import javax.management.ObjectName;
import org.eatf.console.internal.Jolokia;
import org.jolokia.server.core.service.api.Restrictor;
import org.jolokia.server.core.util.HttpMethod;
import org.jolokia.server.core.util.RequestType;
import org.jspecify.annotations.Nullable;
import org.wildfly.security.auth.server.SecurityDomain;

/**
 * What a user may do through the console. WildFly checks roles only for remote JMX, so the console has to do the same:
 * everyone reads, and only an operator changes anything, and only in the domain {@code eatf}.
 */
public final class Permissions implements Restrictor {
    private static final String DOMAIN = "eatf";

    /** hawtio's pages call these to draw themselves. They only read, but do not say so in their MBean info. */
    private static final List<String> HAWTIO_READS = List.of("java.lang:dumpAllThreads", "java.lang:getThreadInfo");

    @Override
    public boolean isAttributeWriteAllowed(ObjectName name, String attribute) {
        return name.getDomain().equals(DOMAIN) && mayChange();
    }

    @Override
    public boolean isOperationAllowed(ObjectName name, String signature) {
        String operation = signature.replaceFirst("\\(.*", "");
        if (name.getDomain().equals(DOMAIN)) {
            return onlyReads(name, operation) || mayChange();
        }
        return HAWTIO_READS.contains(name.getDomain() + ":" + operation);
    }

    @Override
    public boolean isAttributeReadAllowed(ObjectName name, String attribute) {
        return true;
    }

    @Override
    public boolean isHttpMethodAllowed(HttpMethod method) {
        return true;
    }

    @Override
    public boolean isTypeAllowed(RequestType type) {
        return type != RequestType.NOTIFICATION;
    }

    @Override
    public boolean isRemoteAccessAllowed(String... hostOrAddress) {
        return true;
    }

    /** Jolokia asks without strict checking when it decides on CORS headers: no other site gets those. */
    @Override
    public boolean isOriginAllowed(@Nullable String origin, boolean onlyWhenStrict) {
        return onlyWhenStrict;
    }

    /** The server's inner workings would bury the EATF in the tree. */
    @Override
    public boolean isObjectNameHidden(ObjectName name) {
        return !List.of(DOMAIN, "java.lang", "java.nio").contains(name.getDomain());
    }

    /** Behind a proxy that ends TLS, the page's origin is https while the request is not. */
    @Override
    public boolean ignoreScheme() {
        return true;
    }

    /** Any page or link can make a browser send a GET. Jolokia passes the exception's message on, with the status 403. */
    private static boolean mayChange() {
        if (isOperator() && !Jolokia.isPosted()) {
            throw new SecurityException("A change must be sent as a POST");
        }
        return isOperator();
    }

    private static boolean isOperator() {
        SecurityDomain domain = SecurityDomain.getCurrent();
        return domain != null && domain.getCurrentSecurityIdentity().getRoles().contains("operator");
    }

    private static boolean onlyReads(ObjectName name, String operation) {
        try {
            return Arrays.stream(ManagementFactory.getPlatformMBeanServer()
                            .getMBeanInfo(name)
                            .getOperations())
                    .filter(candidate -> candidate.getName().equals(operation))
                    .map(candidate -> candidate.getImpact() == MBeanOperationInfo.INFO)
                    .reduce(Boolean::logicalAnd)
                    .orElse(false);
        } catch (JMException e) {
            return false;
        }
    }
}
