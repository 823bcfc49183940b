/** A node's keys, and the statements by which one key leads to another. It may change in any release. */
@NullMarked
package org.eatf.persistence.internal.keys;

import org.jspecify.annotations.NullMarked;
