package org.eatf.slee;

import java.lang.reflect.InvocationTargetException;
import java.util.HashMap;
import java.util.Map;
import javax.slee.ActivityContextInterface;
import javax.slee.CreateException;
import javax.slee.RolledBackContext;
import javax.slee.SLEEException;
import javax.slee.Sbb;
import javax.slee.management.DeploymentException;
import org.eatf.slee.deployment.ServiceDefinition;
import org.eatf.slee.deployment.ServiceDefinition.Handler;
import org.eatf.slee.naming.SbbEnvironment;
import org.eatf.slee.resource.ComponentName;
import org.jspecify.annotations.Nullable;

/** A running service: its entities, and the life cycle of its SBB. Event thread only, once that runs. */
final class Service {
    private interface Invocation {
        void on(Sbb sbb) throws ReflectiveOperationException, CreateException;
    }

    private record Delivery(Object event, ActivityContext context) implements RolledBackContext {
        @Override
        public Object getEvent() {
            return event;
        }

        @Override
        public ActivityContextInterface getActivityContextInterface() {
            return context;
        }

        @Override
        public boolean isRemoveRolledBack() {
            return false;
        }
    }

    private final Map<ConvergenceName, SbbEntity> entities = new HashMap<>();
    private final ServiceDefinition definition;
    private final Transaction transaction;
    private final Alarms alarms;
    private final EntityContext sbbContext;
    private final SbbObjects objects;
    private final SbbEnvironment environment;
    private @Nullable SbbEntity justAttached;

    Service(ServiceDefinition definition, Map<String, Object> bindings, Transaction transaction, Alarms alarms)
            throws DeploymentException {
        this.definition = definition;
        this.transaction = transaction;
        this.alarms = alarms;
        sbbContext = new EntityContext(definition, transaction);
        objects = new SbbObjects(definition, sbbContext, sbbContext::entity);
        environment = new SbbEnvironment(definition.sbbClass().getClassLoader(), bindings);
        ClassLoader outer = enter();
        try {
            // A missing binding should stop the start, not the first event.
            objects.get();
        } catch (ReflectiveOperationException | RuntimeException e) {
            throw new DeploymentException("The SBB " + definition.sbb() + " cannot be set up: " + e, e);
        } finally {
            leave(outer);
        }
    }

    /** If the event is initial for this service, attaches the entity of its convergence name, a new one if need be. */
    void attachRoot(ComponentName type, Object event, ActivityContext context) {
        justAttached = null;
        Handler handler = definition.handlers().get(type);
        if (handler == null || !handler.initial()) {
            return;
        }
        Delivery delivery = new Delivery(event, context);
        Selection selection = new Selection(handler, event, context);
        var selector = handler.selector();
        if (selector != null) {
            boolean selected = invoke(null, delivery, sbb -> {
                if (selector.invoke(sbb, selection) == null) {
                    selection.setInitialEvent(false);
                }
            });
            if (!selected || !selection.isInitialEvent()) {
                return;
            }
        }
        SbbEntity entity = entities.get(selection.name());
        if (entity == null) {
            entity = create(selection.name(), delivery);
        }
        if (entity != null && !context.isAttached(entity)) {
            context.link(entity);
            justAttached = entity;
        }
    }

    void deliver(SbbEntity entity, ComponentName type, Object event, ActivityContext context) {
        Handler handler = definition.handlers().get(type);
        if (handler == null) {
            return;
        }
        Delivery delivery = new Delivery(event, context);
        if (!invoke(entity, delivery, ready(sbb -> handler.method().invoke(sbb, event, context)))) {
            // The attachment that initial event selection made must not keep a failed entity for ever.
            if (entity.equals(justAttached)) {
                context.unlink(entity);
            }
            invoke(entity, null, ready(sbb -> sbb.sbbRolledBack(delivery)));
        }
    }

    void remove(SbbEntity entity) {
        if (entities.remove(entity.name(), entity)) {
            invoke(entity, null, sbb -> {
                sbb.sbbActivate();
                sbb.sbbLoad();
                sbb.sbbRemove();
            });
            entity.markRemoved();
            entity.detachFromAll();
        }
    }

    int entityCount() {
        return entities.size();
    }

    void stop() {
        invoke(null, null, Sbb::unsetSbbContext);
        objects.discard();
    }

    private @Nullable SbbEntity create(ConvergenceName name, Delivery delivery) {
        SbbEntity entity = new SbbEntity(this, transaction, name, objects.newFields(), definition.priority());
        boolean created = invoke(entity, delivery, sbb -> {
            sbb.sbbCreate();
            sbb.sbbPostCreate();
            sbb.sbbStore();
            sbb.sbbPassivate();
        });
        if (!created) {
            return null;
        }
        entities.put(name, entity);
        return entity;
    }

    private static Invocation ready(Invocation invocation) {
        return sbb -> {
            sbb.sbbActivate();
            sbb.sbbLoad();
            invocation.on(sbb);
            sbb.sbbStore();
            sbb.sbbPassivate();
        };
    }

    /** Runs SBB code in a transaction of its own, and returns whether that committed. */
    private boolean invoke(@Nullable SbbEntity entity, @Nullable Delivery delivery, Invocation invocation) {
        ClassLoader outer = enter();
        sbbContext.assign(entity);
        try {
            invocation.on(objects.get());
        } catch (CreateException declined) {
            transaction.setRollbackOnly();
        } catch (InvocationTargetException e) {
            fail(entity, delivery, e.getCause() == null ? e : e.getCause());
        } catch (ReflectiveOperationException | RuntimeException | Error e) {
            fail(entity, delivery, e);
        } finally {
            sbbContext.assign(null);
            leave(outer);
        }
        return transaction.complete();
    }

    private void fail(@Nullable SbbEntity entity, @Nullable Delivery delivery, Throwable fault) {
        transaction.setRollbackOnly();
        Sbb sbb = objects.discard();
        try {
            if (sbb != null) {
                sbb.sbbExceptionThrown(
                        fault instanceof Exception exception ? exception : new SLEEException("The SBB failed", fault),
                        delivery == null ? null : delivery.event(),
                        delivery == null ? null : delivery.context());
            }
        } catch (RuntimeException | Error second) {
            alarms.fault(definition.sbb().name() + ", in sbbExceptionThrown", second);
        }
        String name = entity == null ? null : entity.name().custom();
        alarms.fault(definition.sbb().name() + (name == null ? "" : " " + name), fault);
    }

    private ClassLoader enter() {
        ClassLoader outer = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(environment);
        return outer;
    }

    private static void leave(ClassLoader outer) {
        Thread.currentThread().setContextClassLoader(outer);
    }
}
