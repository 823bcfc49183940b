package org.eatf.ejb.management;

import java.util.UUID;
import org.eatf.ejb.audit.OperatorAction;
import org.jspecify.annotations.Nullable;

/** Puts a change into the audit trail, under the name of the user whose request this thread serves. */
interface ChangeTrail {
    void record(OperatorAction action, @Nullable UUID callId, String detail);
}
