/** Finding the servers behind a SIP URI (RFC 3263). */
@NullMarked
package org.eatf.sip.location;

import org.jspecify.annotations.NullMarked;
