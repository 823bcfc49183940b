package org.eatf.slee;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.function.Supplier;
import javax.slee.Sbb;
import javax.slee.SbbContext;
import javax.slee.management.DeploymentException;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.loading.ClassLoadingStrategy;
import net.bytebuddy.implementation.InvocationHandlerAdapter;
import net.bytebuddy.matcher.ElementMatchers;
import org.eatf.slee.deployment.ServiceDefinition;
import org.eatf.slee.deployment.ServiceDefinition.CmpField;
import org.jspecify.annotations.Nullable;

/** Generates the concrete class of an SBB, and pools its objects. One thread needs a pool of one. */
final class SbbObjects {
    private final Constructor<? extends Sbb> constructor;
    private final @Nullable Object[] initialFields;
    private final SbbContext context;
    private @Nullable Sbb pooled;

    SbbObjects(ServiceDefinition definition, SbbContext context, Supplier<SbbEntity> current)
            throws DeploymentException {
        this.context = context;
        List<CmpField> fields = definition.cmpFields();
        initialFields = new Object[fields.size()];
        DynamicType.Builder<? extends Sbb> builder = new ByteBuddy().subclass(definition.sbbClass());
        for (int i = 0; i < fields.size(); i++) {
            int index = i;
            CmpField field = fields.get(i);
            // The element of a new array is the default value of its type, primitive or not.
            initialFields[i] = Array.get(Array.newInstance(field.getter().getReturnType(), 1), 0);
            builder = builder.method(ElementMatchers.is(field.getter()))
                    .intercept(InvocationHandlerAdapter.of(
                            (sbb, method, arguments) -> current.get().field(index)))
                    .method(ElementMatchers.is(field.setter()))
                    .intercept(InvocationHandlerAdapter.of((sbb, method, arguments) -> {
                        current.get().setField(index, arguments[0]);
                        return null;
                    }));
        }
        try {
            constructor = builder.make()
                    .load(definition.sbbClass().getClassLoader(), ClassLoadingStrategy.Default.WRAPPER)
                    .getLoaded()
                    .getConstructor();
        } catch (NoSuchMethodException e) {
            throw new DeploymentException(definition.sbbClass() + " needs a public constructor without parameters", e);
        }
    }

    @Nullable
    Object[] newFields() {
        return initialFields.clone();
    }

    Sbb get() throws ReflectiveOperationException {
        if (pooled == null) {
            Sbb sbb = constructor.newInstance();
            sbb.setSbbContext(context);
            pooled = sbb;
        }
        return pooled;
    }

    /** An object that threw may be in any state, so it is never used again. */
    @Nullable
    Sbb discard() {
        Sbb discarded = pooled;
        pooled = null;
        return discarded;
    }
}
