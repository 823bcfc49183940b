/** The decisions of the EATF: a state and an event in, a new state and effects out. It has no I/O, threads or clock. */
@NullMarked
package org.eatf.callcontrol;

import org.jspecify.annotations.NullMarked;
