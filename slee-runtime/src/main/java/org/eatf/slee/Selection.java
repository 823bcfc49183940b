package org.eatf.slee;

import javax.slee.Address;
import javax.slee.InitialEventSelector;
import org.eatf.slee.deployment.ServiceDefinition.Handler;
import org.jspecify.annotations.Nullable;

/** What an initial event selector method sees. It may select the activity context and a custom name. */
final class Selection implements InitialEventSelector {
    private final String eventName;
    private final Object event;
    private final ActivityContext context;
    private boolean contextSelected;
    private boolean initial = true;
    private @Nullable String customName;

    Selection(Handler handler, Object event, ActivityContext context) {
        this.eventName = handler.eventName();
        this.contextSelected = handler.selectsActivity();
        this.event = event;
        this.context = context;
    }

    ConvergenceName name() {
        return new ConvergenceName(contextSelected ? context : null, customName);
    }

    @Override
    public String getEventName() {
        return eventName;
    }

    @Override
    public Object getEvent() {
        return event;
    }

    @Override
    public Object getActivity() {
        return context.getActivity();
    }

    @Override
    public boolean isInitialEvent() {
        return initial;
    }

    @Override
    public void setInitialEvent(boolean isInitial) {
        initial = isInitial;
    }

    @Override
    public @Nullable String getCustomName() {
        return customName;
    }

    @Override
    public void setCustomName(@Nullable String name) {
        customName = name;
    }

    @Override
    public boolean isActivityContextSelected() {
        return contextSelected;
    }

    @Override
    public void setActivityContextSelected(boolean selected) {
        contextSelected = selected;
    }

    @Override
    public @Nullable Address getAddress() {
        return null;
    }

    @Override
    public void setAddress(@Nullable Address address) {
        refuseIf(address != null, "Address");
    }

    @Override
    public boolean isAddressSelected() {
        return false;
    }

    @Override
    public void setAddressSelected(boolean selected) {
        refuseIf(selected, "Address");
    }

    @Override
    public boolean isAddressProfileSelected() {
        return false;
    }

    @Override
    public void setAddressProfileSelected(boolean selected) {
        refuseIf(selected, "AddressProfile");
    }

    @Override
    public boolean isEventTypeSelected() {
        return false;
    }

    @Override
    public void setEventTypeSelected(boolean selected) {
        refuseIf(selected, "EventType");
    }

    @Override
    public boolean isEventSelected() {
        return false;
    }

    @Override
    public void setEventSelected(boolean selected) {
        refuseIf(selected, "Event");
    }

    private static void refuseIf(boolean selected, String variable) {
        if (selected) {
            throw new UnsupportedOperationException("This SLEE cannot select initial events by " + variable);
        }
    }
}
