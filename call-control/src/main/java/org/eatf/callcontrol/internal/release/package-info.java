/** Ends dialogs, legs and calls, once a rule above has decided that they end. */
@NullMarked
package org.eatf.callcontrol.internal.release;

import org.jspecify.annotations.NullMarked;
