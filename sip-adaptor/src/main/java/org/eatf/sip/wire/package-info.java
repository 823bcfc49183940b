/** Sockets, and what can be known of a message from where it came. */
@NullMarked
package org.eatf.sip.wire;

import org.jspecify.annotations.NullMarked;
