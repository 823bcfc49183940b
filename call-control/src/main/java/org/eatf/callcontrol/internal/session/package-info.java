/** The state of an anchored call, its table of transitions, and what anchoring, transfer and release all need. */
@NullMarked
package org.eatf.callcontrol.internal.session;

import org.jspecify.annotations.NullMarked;
