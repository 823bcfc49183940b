/** Keeps calls beyond one process: on the local disk, and on the other nodes of a cluster. */
@NullMarked
package org.eatf.ejb.cluster;

import org.jspecify.annotations.NullMarked;
