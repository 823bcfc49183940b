/** Transactions on the JAIN SIP reference implementation, and failover between servers. */
@NullMarked
package org.eatf.sip.transaction;

import org.jspecify.annotations.NullMarked;
