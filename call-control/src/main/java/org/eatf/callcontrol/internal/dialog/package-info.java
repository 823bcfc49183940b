/** The lowest layer: dialogs and the requests within them (RFC 3261, 3262). It knows nothing of a transfer. */
@NullMarked
package org.eatf.callcontrol.internal.dialog;

import org.jspecify.annotations.NullMarked;
