/** One call's state, and the rules that change it. A class of rules has one subject and no state of its own. */
@NullMarked
package org.eatf.callcontrol.call;

import org.jspecify.annotations.NullMarked;
