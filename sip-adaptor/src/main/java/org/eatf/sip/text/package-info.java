/** SIP as Latin-1 text: framing, and reading only what transport and transactions need. */
@NullMarked
package org.eatf.sip.text;

import org.jspecify.annotations.NullMarked;
