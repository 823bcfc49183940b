package org.eatf.ejb.management;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** What a console shows for an MXBean, an attribute (on its getter), an operation or a parameter. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Described {
    String value();

    /** For a parameter: its name. */
    String name() default "";

    /** For an operation: whether it changes nothing. WildFly lets a read-only user call only these. */
    boolean readOnly() default false;
}
