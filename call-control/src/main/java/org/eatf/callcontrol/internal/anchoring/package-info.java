/** The B2BUA's daily work: it sets the call up, relays what the two ends say, and finds out when one has gone. */
@NullMarked
package org.eatf.callcontrol.internal.anchoring;

import org.jspecify.annotations.NullMarked;
