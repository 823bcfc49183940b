/** Finds the processes that an earlier command started. */
@NullMarked
package org.eatf.cli.process;

import org.jspecify.annotations.NullMarked;
