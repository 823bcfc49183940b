/** Finds the call that a message belongs to, and answers those that belong to none. */
@NullMarked
package org.eatf.callcontrol.routing;

import org.jspecify.annotations.NullMarked;
