/** Draws a message flow as text. */
@NullMarked
package org.eatf.lab.ladder;

import org.jspecify.annotations.NullMarked;
