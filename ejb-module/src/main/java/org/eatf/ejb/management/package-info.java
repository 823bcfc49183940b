/** The MXBeans of the domain {@code eatf}, through which operators see and steer a node. */
@NullMarked
package org.eatf.ejb.management;

import org.jspecify.annotations.NullMarked;
