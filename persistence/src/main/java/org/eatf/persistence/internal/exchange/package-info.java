/** How the nodes of a cluster come to have each other's keys and checkpoints. It may change in any release. */
@NullMarked
package org.eatf.persistence.internal.exchange;

import org.jspecify.annotations.NullMarked;
