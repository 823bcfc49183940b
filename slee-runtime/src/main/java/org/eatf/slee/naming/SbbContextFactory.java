package org.eatf.slee.naming;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.Map;
import javax.naming.Context;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import javax.naming.NoInitialContextException;
import javax.naming.OperationNotSupportedException;
import javax.naming.spi.InitialContextFactory;
import org.jspecify.annotations.Nullable;

/** Serves the bindings of the running SBB, for look-up only. */
public final class SbbContextFactory implements InitialContextFactory {

    @Override
    public Context getInitialContext(Hashtable<?, ?> ignored) throws NamingException {
        if (!(Thread.currentThread().getContextClassLoader() instanceof SbbEnvironment environment)) {
            throw new NoInitialContextException("No SBB is running on this thread");
        }
        Map<String, Object> bindings = new HashMap<>();
        environment.bindings().forEach((name, value) -> bindings.put("java:comp/env/" + name, value));
        return new Subtree("", bindings).asContext();
    }

    private record Subtree(String prefix, Map<String, Object> bindings) implements InvocationHandler {

        Context asContext() {
            return (Context)
                    Proxy.newProxyInstance(Subtree.class.getClassLoader(), new Class<?>[] {Context.class}, this);
        }

        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws NamingException {
            return switch (method.getName()) {
                case "lookup" -> lookup(prefix + arguments[0]);
                case "close" -> null;
                case "toString", "getNameInNamespace" -> prefix;
                case "hashCode" -> System.identityHashCode(proxy);
                case "equals" -> proxy == arguments[0];
                default -> throw new OperationNotSupportedException("An SBB's environment offers only lookup");
            };
        }

        private Object lookup(String name) throws NameNotFoundException {
            Object bound = bindings.get(name);
            if (bound != null) {
                return bound;
            }
            if (bindings.keySet().stream().anyMatch(key -> key.startsWith(name + "/"))) {
                return new Subtree(name + "/", bindings).asContext();
            }
            throw new NameNotFoundException(name);
        }
    }
}
