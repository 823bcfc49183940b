/** Signed indexes of the calls in each stretch of a chain, which keep a call's bundle small and are what is time-stamped. */
@NullMarked
package org.eatf.persistence.internal.index;

import org.jspecify.annotations.NullMarked;
