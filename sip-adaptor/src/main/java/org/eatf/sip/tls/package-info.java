/** The certificates and the handshake rules of SIP over TLS. */
@NullMarked
package org.eatf.sip.tls;

import org.jspecify.annotations.NullMarked;
