/** The health checks. WildFly finds them only in the EAR's lib folder, so this package is a jar of its own and uses no other. */
@NullMarked
package org.eatf.ejb.health;

import org.jspecify.annotations.NullMarked;
