/** What transport reads from a message, such as its top Via and its next hop. */
@NullMarked
package org.eatf.sip.text;

import org.jspecify.annotations.NullMarked;
