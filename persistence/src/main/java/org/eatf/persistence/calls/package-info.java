/** The states of live calls on the local disk, so that a new process can take them up. */
@NullMarked
package org.eatf.persistence.calls;

import org.jspecify.annotations.NullMarked;
