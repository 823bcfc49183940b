/** Gives each SBB its own {@code java:comp/env}. */
@NullMarked
package org.eatf.slee.naming;

import org.jspecify.annotations.NullMarked;
