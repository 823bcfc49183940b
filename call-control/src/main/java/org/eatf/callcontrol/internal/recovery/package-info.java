/** Takes up a call that another process stored. */
@NullMarked
package org.eatf.callcontrol.internal.recovery;

import org.jspecify.annotations.NullMarked;
