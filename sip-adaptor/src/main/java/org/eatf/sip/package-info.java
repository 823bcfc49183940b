/** The SIP resource adaptor and its configuration. */
@NullMarked
package org.eatf.sip;

import org.jspecify.annotations.NullMarked;
