/** Reads and checks the standard descriptors. */
@NullMarked
package org.eatf.slee.deployment;

import org.jspecify.annotations.NullMarked;
