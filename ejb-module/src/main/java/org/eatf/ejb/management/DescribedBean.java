package org.eatf.ejb.management;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import javax.management.NotificationEmitter;
import javax.management.StandardEmitterMBean;

/** An MXBean whose metadata comes from {@link Described}. No two of its methods may share a name. */
final class DescribedBean extends StandardEmitterMBean {

    <T> DescribedBean(T implementation, Class<T> type, NotificationEmitter emitter) {
        super(implementation, type, true, emitter);
    }

    @Override
    protected String getDescription(MBeanInfo bean) {
        return Objects.requireNonNull(getMBeanInterface().getAnnotation(Described.class))
                .value();
    }

    @Override
    protected String getDescription(MBeanAttributeInfo attribute) {
        return described((attribute.isIs() ? "is" : "get") + attribute.getName())
                .value();
    }

    @Override
    protected String getDescription(MBeanOperationInfo operation) {
        return described(operation.getName()).value();
    }

    @Override
    protected String getDescription(MBeanOperationInfo operation, MBeanParameterInfo parameter, int index) {
        return described(operation, index).value();
    }

    @Override
    protected String getParameterName(MBeanOperationInfo operation, MBeanParameterInfo parameter, int index) {
        return described(operation, index).name();
    }

    @Override
    protected int getImpact(MBeanOperationInfo operation) {
        return described(operation.getName()).readOnly() ? MBeanOperationInfo.INFO : MBeanOperationInfo.ACTION;
    }

    private Described described(String methodName) {
        return Objects.requireNonNull(method(methodName).getAnnotation(Described.class), methodName);
    }

    private Described described(MBeanOperationInfo operation, int index) {
        return Objects.requireNonNull(
                method(operation.getName()).getParameters()[index].getAnnotation(Described.class), operation.getName());
    }

    private Method method(String name) {
        return Arrays.stream(getMBeanInterface().getMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
