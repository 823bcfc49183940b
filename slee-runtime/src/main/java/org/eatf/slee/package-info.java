/** Hosts SBBs: the subset of JAIN SLEE 1.0 that docs/slee.md lists. */
@NullMarked
package org.eatf.slee;

import org.jspecify.annotations.NullMarked;
