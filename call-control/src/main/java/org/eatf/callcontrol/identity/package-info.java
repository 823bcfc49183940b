/** Who is calling, from which device, and for which service. */
@NullMarked
package org.eatf.callcontrol.identity;

import org.jspecify.annotations.NullMarked;
