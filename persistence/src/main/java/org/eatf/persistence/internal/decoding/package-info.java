/** Reads what a stored message says. The same bytes give the same result on every JVM, so that it can be verified. */
@NullMarked
package org.eatf.persistence.internal.decoding;

import org.jspecify.annotations.NullMarked;
