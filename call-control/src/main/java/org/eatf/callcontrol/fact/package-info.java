/** What call control tells the audit trail. */
@NullMarked
package org.eatf.callcontrol.fact;

import org.jspecify.annotations.NullMarked;
