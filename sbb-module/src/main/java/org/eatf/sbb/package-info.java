/** The EATF as JAIN SLEE services: SLEE events become decisions of call control, and its effects become SIP. */
@NullMarked
package org.eatf.sbb;

import org.jspecify.annotations.NullMarked;
