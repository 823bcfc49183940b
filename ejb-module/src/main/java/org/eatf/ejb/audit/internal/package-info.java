/** What the node starts beside its own chain. */
@NullMarked
package org.eatf.ejb.audit.internal;

import org.jspecify.annotations.NullMarked;
