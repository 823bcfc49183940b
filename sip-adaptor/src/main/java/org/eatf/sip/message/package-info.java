/** JAIN SIP messages that keep their exact text. */
@NullMarked
package org.eatf.sip.message;

import org.jspecify.annotations.NullMarked;
