package org.eatf.ear.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Gives a test class the {@link TwoNodes} as a parameter. Such classes run one after the other. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@ExtendWith(TwoNodes.Shared.class)
@Execution(ExecutionMode.SAME_THREAD)
public @interface OnTwoNodes {}
