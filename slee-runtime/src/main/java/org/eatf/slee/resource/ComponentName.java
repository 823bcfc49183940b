package org.eatf.slee.resource;

/** Identifies an event type, a resource adaptor type, an SBB or a service, as the descriptors do. */
public record ComponentName(String name, String vendor, String version) {

    @Override
    public String toString() {
        return name + " / " + vendor + " / " + version;
    }
}
