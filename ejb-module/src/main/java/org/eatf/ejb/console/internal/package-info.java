/** Who logs in. */
@NullMarked
package org.eatf.ejb.console.internal;

import org.jspecify.annotations.NullMarked;
