/** What the rest of a node may use of its cluster, and no other program. */
@NullMarked
package org.eatf.ejb.cluster.internal;

import org.jspecify.annotations.NullMarked;
