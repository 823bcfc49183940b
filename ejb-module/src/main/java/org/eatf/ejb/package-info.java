/** Starts and stops the EATF inside WildFly. */
@NullMarked
package org.eatf.ejb;

import org.jspecify.annotations.NullMarked;
