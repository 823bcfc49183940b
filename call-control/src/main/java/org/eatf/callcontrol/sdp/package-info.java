/** Session descriptions (RFC 4566), and what a transfer does to them (RFC 3264, TS 24.237 6A.5). Nothing here throws on bad input. */
@NullMarked
package org.eatf.callcontrol.sdp;

import org.jspecify.annotations.NullMarked;
