/** The records of who looked. */
@NullMarked
package org.eatf.persistence.internal.access;

import org.jspecify.annotations.NullMarked;
