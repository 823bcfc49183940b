/** The {@code eatf} command. */
@NullMarked
package org.eatf.cli;

import org.jspecify.annotations.NullMarked;
