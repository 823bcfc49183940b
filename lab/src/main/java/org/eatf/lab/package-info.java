/** A simulated UE, E-CSCF, MSC and PSAP that place calls through a running EATF, and check all that they receive. */
@NullMarked
package org.eatf.lab;

import org.jspecify.annotations.NullMarked;
