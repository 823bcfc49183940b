/** SIP messages as text with one char per byte. Nothing here throws on bad input, and a header is parsed only when asked for. */
@NullMarked
package org.eatf.callcontrol.message;

import org.jspecify.annotations.NullMarked;
