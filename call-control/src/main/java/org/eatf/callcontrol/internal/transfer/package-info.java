/** Moves a call to an MSC and back (TS 24.237 12.5), and says what the end of one leg then means for the others. */
@NullMarked
package org.eatf.callcontrol.internal.transfer;

import org.jspecify.annotations.NullMarked;
