/** How a message passes between the SIP adaptor and the SBBs, which know each other only by JAIN SIP's interfaces. */
@NullMarked
package org.eatf.callcontrol.message.internal;

import org.jspecify.annotations.NullMarked;
