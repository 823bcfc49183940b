package org.eatf.slee.deployment;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.slee.ActivityContextInterface;
import javax.slee.InitialEventSelector;
import javax.slee.Sbb;
import javax.slee.facilities.TimerEvent;
import javax.slee.management.DeploymentException;
import org.eatf.slee.deployment.ServiceDefinition.CmpField;
import org.eatf.slee.deployment.ServiceDefinition.Handler;
import org.eatf.slee.resource.ComponentName;

/** Reads a service descriptor, and the SBB and event descriptors that it depends on. */
public final class Descriptors {
    public static final ComponentName TIMER_EVENT =
            new ComponentName("javax.slee.facilities.TimerEvent", "javax.slee", "1.0");

    private final ClassLoader loader;
    private final Map<ComponentName, String> eventClasses = new HashMap<>();
    private final Map<ComponentName, XmlElement> sbbs = new HashMap<>();

    private Descriptors(ClassLoader loader) {
        this.loader = loader;
    }

    /**
     * Resolves the services of one descriptor against every {@code META-INF/sbb-jar.xml} and {@code
     * META-INF/event-jar.xml} that the loader sees.
     */
    public static List<ServiceDefinition> read(ClassLoader loader, String serviceXml) throws DeploymentException {
        URL file = loader.getResource(serviceXml);
        if (file == null) {
            throw new DeploymentException("There is no service descriptor " + serviceXml);
        }
        Descriptors descriptors = new Descriptors(loader);
        descriptors.readComponents();
        List<ServiceDefinition> services = new ArrayList<>();
        for (XmlElement service : XmlElement.read(file).all("service")) {
            services.add(descriptors.service(service));
        }
        return services;
    }

    private void readComponents() throws DeploymentException {
        eventClasses.put(TIMER_EVENT, TimerEvent.class.getName());
        for (XmlElement event : elements("META-INF/event-jar.xml", "event-definition")) {
            eventClasses.put(
                    event.componentName("event-type"),
                    event.one("event-class-name").text());
        }
        for (XmlElement sbb : elements("META-INF/sbb-jar.xml", "sbb")) {
            sbbs.put(sbb.componentName("sbb"), sbb);
        }
    }

    private List<XmlElement> elements(String resource, String name) throws DeploymentException {
        List<XmlElement> elements = new ArrayList<>();
        try {
            for (URL file : Collections.list(loader.getResources(resource))) {
                elements.addAll(XmlElement.read(file).all(name));
            }
        } catch (IOException e) {
            throw new DeploymentException(resource + " cannot be listed: " + e.getMessage(), e);
        }
        return elements;
    }

    private ServiceDefinition service(XmlElement service) throws DeploymentException {
        service.allowOnly("service-name", "service-vendor", "service-version", "root-sbb", "default-priority");
        ComponentName root = service.one("root-sbb").componentName("sbb");
        XmlElement sbb = sbbs.get(root);
        if (sbb == null) {
            throw service.error("names the root SBB " + root + ", which no sbb-jar.xml defines");
        }
        sbb.allowOnly("sbb-name", "sbb-vendor", "sbb-version", "sbb-classes", "event", "resource-adaptor-type-binding");
        XmlElement abstractClass = sbb.one("sbb-classes")
                .allowOnly("sbb-abstract-class")
                .one("sbb-abstract-class")
                .allowOnly("sbb-abstract-class-name", "cmp-field");
        Class<?> type =
                load(abstractClass, abstractClass.one("sbb-abstract-class-name").text());
        if (!Sbb.class.isAssignableFrom(type) || !Modifier.isPublic(type.getModifiers())) {
            throw abstractClass.error("names " + type.getName() + ", which is no public javax.slee.Sbb");
        }
        Map<ComponentName, Handler> handlers = new HashMap<>();
        for (XmlElement event : sbb.all("event")) {
            ComponentName eventType = event.one("event-type-ref").componentName("event-type");
            handlers.put(eventType, handler(event, eventType, type));
        }
        return new ServiceDefinition(
                service.componentName("service"),
                priority(service.one("default-priority")),
                root,
                type.asSubclass(Sbb.class),
                cmpFields(abstractClass, type),
                Map.copyOf(handlers),
                adaptorTypes(sbb));
    }

    private static byte priority(XmlElement priority) throws DeploymentException {
        try {
            return Byte.parseByte(priority.text());
        } catch (NumberFormatException e) {
            throw priority.error("is " + priority.text() + ", not a number from -128 to 127");
        }
    }

    private static List<CmpField> cmpFields(XmlElement abstractClass, Class<?> type) throws DeploymentException {
        List<CmpField> fields = new ArrayList<>();
        Set<Method> accessors = new HashSet<>();
        for (XmlElement field : abstractClass.all("cmp-field")) {
            String name =
                    field.allowOnly("cmp-field-name").one("cmp-field-name").text();
            Method getter = method(field, type, "get" + capitalised(name));
            Method setter = method(field, type, "set" + capitalised(name), getter.getReturnType());
            fields.add(new CmpField(getter, setter));
            accessors.addAll(List.of(getter, setter));
        }
        for (Method method : type.getMethods()) {
            if (Modifier.isAbstract(method.getModifiers()) != accessors.contains(method)) {
                throw abstractClass.error("must have its CMP accessors, and nothing else, abstract: " + method);
            }
        }
        return List.copyOf(fields);
    }

    private Handler handler(XmlElement event, ComponentName eventType, Class<?> type) throws DeploymentException {
        event.allowOnly("event-name", "event-type-ref", "initial-event-select", "initial-event-selector-method-name");
        if (!event.attribute("event-direction").equals("Receive")
                || event.attribute("mask-on-attach").equals("True")) {
            throw event.error("is fired or masked, which this SLEE does not support");
        }
        String eventClass = eventClasses.get(eventType);
        if (eventClass == null) {
            throw event.error("names the event type " + eventType + ", which no event-jar.xml defines");
        }
        List<XmlElement> variables = event.all("initial-event-select");
        for (XmlElement variable : variables) {
            if (!variable.attribute("variable").equals("ActivityContext")) {
                throw variable.error(
                        "selects " + variable.attribute("variable") + ", which this SLEE does not support");
            }
        }
        Optional<XmlElement> selector = event.optional("initial-event-selector-method-name");
        boolean initial = event.attribute("initial-event").equals("True");
        if (initial && variables.isEmpty() && selector.isEmpty()) {
            throw event.error("is initial, but selects nothing");
        }
        String name = event.one("event-name").text();
        return new Handler(
                name,
                method(event, type, "on" + capitalised(name), load(event, eventClass), ActivityContextInterface.class),
                initial,
                !variables.isEmpty(),
                selector.isPresent() ? method(event, type, selector.get().text(), InitialEventSelector.class) : null);
    }

    private static Map<String, ComponentName> adaptorTypes(XmlElement sbb) throws DeploymentException {
        Map<String, ComponentName> types = new HashMap<>();
        for (XmlElement binding : sbb.all("resource-adaptor-type-binding")) {
            binding.allowOnly("resource-adaptor-type-ref", "resource-adaptor-entity-binding");
            ComponentName type = binding.one("resource-adaptor-type-ref").componentName("resource-adaptor-type");
            for (XmlElement entity : binding.all("resource-adaptor-entity-binding")) {
                types.put(entity.one("resource-adaptor-object-name").text(), type);
            }
        }
        return Map.copyOf(types);
    }

    private Class<?> load(XmlElement source, String className) throws DeploymentException {
        try {
            return Class.forName(className, false, loader);
        } catch (ClassNotFoundException e) {
            throw source.error("needs the class " + className + ", which is missing");
        }
    }

    private static Method method(XmlElement source, Class<?> type, String name, Class<?>... parameters)
            throws DeploymentException {
        try {
            Method method = type.getMethod(name, parameters);
            // Spares each event an access check.
            method.setAccessible(true);
            return method;
        } catch (NoSuchMethodException e) {
            throw source.error("needs the public method " + e.getMessage());
        }
    }

    private static String capitalised(String name) {
        return name.isEmpty() ? name : Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }
}
