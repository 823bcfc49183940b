/** What an SBB sees: the JAIN SIP provider, its messages and its events. */
@NullMarked
package org.eatf.sip.provider;

import org.jspecify.annotations.NullMarked;
