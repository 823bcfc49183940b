/** The cluster as one system to its operators. These types are public only for JMX and for other packages. */
@NullMarked
package org.eatf.ejb.management.internal;

import org.jspecify.annotations.NullMarked;
