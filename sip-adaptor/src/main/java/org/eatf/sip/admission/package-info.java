/** Decides, before any costly work, which INVITEs may begin a call or a transfer. */
@NullMarked
package org.eatf.sip.admission;

import org.jspecify.annotations.NullMarked;
